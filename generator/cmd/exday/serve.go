package main

import (
	"fmt"
	"net"

	"exday/generator/internal/desk/preview"
)

type serveCommand struct {
	sourceFlags
	Port uint16 `default:"8080" placeholder:"N" help:"The port on 127.0.0.1; 0 picks a free one (default: 8080)."`
}

func (*serveCommand) Help() string {
	return `Shows problems in the browser, and leaves the generated site alone.

Example:

	exday serve --port 8000`
}

func (s *serveCommand) Run(c *console) error {
	ctx, stop := interruptible()
	defer stop()
	address := fmt.Sprintf("127.0.0.1:%d", s.Port)
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", address)
	if err != nil {
		return fmt.Errorf("%w; choose another --port", err)
	}
	server := preview.Server{Folders: s.folders, Log: c.stdout}
	return server.Serve(ctx, listener)
}
