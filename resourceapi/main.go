// Command resourceapi is the half of Latchkey that serves logged-in users: profile, avatar, transfer and admin.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"github.com/alecthomas/kong"

	"latchkey/pkg/service"
	"latchkey/resourceapi/internal/config"
	"latchkey/resourceapi/internal/server"
)

// version is set by the build.
var version = "dev"

type commandLine struct {
	Version kong.VersionFlag `help:"Print the version."`
	Serve   serve            `cmd:"" help:"Run the service."`
	Health  health           `cmd:"" help:"Succeed if the service with these settings is ready."`
}

type serve struct{}

func (serve) Run(config *config.Config) error {
	service.StartLogging("resourceapi", config.LogLevel)
	config.LogDoubts()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	return server.Run(ctx, config)
}

type health struct{}

func (health) Run(config *config.Config) error {
	return service.AskReady(context.Background(), config.Listen)
}

func main() {
	line := kong.Parse(&commandLine{},
		kong.Name("resourceapi"),
		kong.Description("Latchkey's resource API. Its settings are LATCHKEY_* environment variables."),
		kong.Vars{"version": "resourceapi " + version},
	)
	config, err := config.Load()
	line.FatalIfErrorf(err)
	line.FatalIfErrorf(line.Run(config))
}
