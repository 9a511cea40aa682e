package main

import (
	"cmp"
	"context"
	"crypto/rand"
	"fmt"
	"net"
	"net/http"
	"os/exec"
	"runtime"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/kqdraw/kqdraw/internal/job"
	"github.com/kqdraw/kqdraw/internal/live"
)

func (a *app) openCommand() *cobra.Command {
	var noBrowser bool
	var port uint16
	cmd := &cobra.Command{
		Use:   "open [FILE]",
		Short: "Work on a figure in the browser, with a verdict that follows it",
		Long: `Start a page on this machine that shows a figure with its verdict, and follows the
file as you save it. There you can drag, reroute, repair, tidy and export. The file
is written only when you say so. Press Ctrl+C to end.`,
		Example: `  kqdraw open figure.ipe
  kqdraw open paper.pdf --no-browser --port 8080`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			opts := live.Options{}
			for _, path := range args {
				opts.Path, opts.Sample = path, ""
				if kind, name := job.BuiltIn(path); kind == "sample" {
					opts.Path, opts.Sample = "", name
				}
			}
			opts.Reading = a.reading.readingOf(opts.Path)
			session, err := live.New(cmd.Context(), opts)
			if err != nil {
				return job.About(args[0], err)
			}
			return a.serve(cmd.Context(), session, port, !noBrowser)
		},
	}
	cmd.Flags().BoolVar(&noBrowser, "no-browser", false, "only print the address")
	cmd.Flags().Uint16Var(&port, "port", 0, "listen on port `N` of 127.0.0.1 (default a free one)")
	return cmd
}

func (a *app) serve(ctx context.Context, session *live.Session, port uint16, browse bool) error {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp4", fmt.Sprint("127.0.0.1:", port))
	if err != nil {
		return err
	}
	host, token := listener.Addr().String(), rand.Text()
	address := "http://" + host + "/" + token + "/"
	a.say(a.stdout, address)
	if browse {
		go a.browse(address)
	}
	handler := session.Handler(host, token)
	server := &http.Server{Handler: handler, ReadHeaderTimeout: 10 * time.Second, MaxHeaderBytes: 1 << 16}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()
	return server.Serve(listener)
}

func (a *app) browse(address string) {
	openers := map[string]string{"darwin": "open", "windows": "rundll32 url.dll,FileProtocolHandler"}
	opener := strings.Fields(cmp.Or(openers[runtime.GOOS], "xdg-open"))
	// The browser is to outlive this command.
	if err := exec.CommandContext(context.Background(), opener[0], append(opener[1:], address)...).Run(); err != nil {
		a.warn("no browser could be started (%v); open the address yourself", err)
	}
}
