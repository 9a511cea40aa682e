//go:build js && wasm

// Command engine is the session behind the page, as WebAssembly in a Worker. It takes as messages the
// requests that the server of "kqdraw open" takes over HTTP.
package main

import (
	"bytes"
	"context"
	"net/http"
	"syscall/js"
	"time"

	"github.com/kqdraw/kqdraw/internal/live"
)

// breath is how long work may hold the one thread, and so about how long Cancel takes.
const breath = 100 * time.Millisecond

var lastPause time.Time

// pause sleeps now and then. The Worker takes its messages only while all goroutines wait.
func pause() {
	if time.Since(lastPause) > breath {
		time.Sleep(time.Millisecond)
		lastPause = time.Now()
	}
}

// response collects what a handler writes.
type response struct {
	bytes.Buffer
	header http.Header
	status int
}

func (r *response) Header() http.Header    { return r.header }
func (r *response) WriteHeader(status int) { r.status = status }

func answer(routes http.Handler, message js.Value) {
	body := make([]byte, message.Get("body").Length())
	js.CopyBytesToGo(body, message.Get("body"))
	out := &response{header: http.Header{}, status: http.StatusOK}
	method, address := message.Get("method").String(), message.Get("address").String()
	if request, err := http.NewRequest(method, "/"+address, bytes.NewReader(body)); err == nil {
		routes.ServeHTTP(out, request)
	} else {
		http.Error(out, err.Error(), http.StatusBadRequest)
	}
	data, headers := js.Global().Get("Uint8Array").New(out.Len()), map[string]any{}
	js.CopyBytesToJS(data, out.Bytes())
	for key := range out.header {
		headers[key] = out.header.Get(key)
	}
	js.Global().Call("postMessage", map[string]any{
		"id": message.Get("id"), "status": out.status, "headers": headers, "body": data,
	})
}

func main() {
	session, err := live.New(context.Background(), live.Options{Pause: pause})
	if err != nil {
		panic(err)
	}
	routes := session.Routes()
	idle, wake := context.WithCancel(context.Background())
	defer wake()
	js.Global().Set("onmessage", js.FuncOf(func(_ js.Value, args []js.Value) any {
		if args[0].Get("data").Get("method").String() == http.MethodPost {
			wake()
		}
		go answer(routes, args[0].Get("data"))
		return nil
	}))
	js.Global().Call("postMessage", map[string]any{"isReady": true})
	live.Rehearse(idle, pause)
	select {}
}
