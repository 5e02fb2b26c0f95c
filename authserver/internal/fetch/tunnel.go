package fetch

import (
	"bufio"
	"cmp"
	"context"
	"crypto/tls"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
)

var proxyPorts = map[string]string{"http": "80", "https": "443"}

// through returns a dialer that asks proxy for a tunnel. The transport's own support would hand the proxy the host's
// name, and so let it connect to an address that the guard has not judged.
func (dial dialer) through(proxy *url.URL) dialer {
	return func(ctx context.Context, network, address string) (net.Conn, error) {
		port, known := proxyPorts[proxy.Scheme]
		if !known {
			return nil, errors.New("LATCHKEY_OUTBOUND_PROXY needs an http or https proxy in HTTPS_PROXY")
		}
		plain, err := dial(ctx, network, net.JoinHostPort(proxy.Hostname(), cmp.Or(proxy.Port(), port)))
		if err != nil {
			return nil, err
		}
		connection := plain
		if proxy.Scheme == "https" {
			connection = tls.Client(plain, &tls.Config{ServerName: proxy.Hostname()})
		}
		keep := context.AfterFunc(ctx, func() { _ = plain.Close() })
		if err = askForTunnel(connection, proxy.User, address); !keep() {
			err = ctx.Err()
		}
		if err != nil {
			_ = plain.Close()
			return nil, fmt.Errorf("asking the proxy for a tunnel: %w", err)
		}
		return connection, nil
	}
}

func askForTunnel(connection net.Conn, user *url.Userinfo, address string) error {
	request := &http.Request{Method: http.MethodConnect, URL: &url.URL{Opaque: address}, Host: address, Header: http.Header{}}
	if user != nil {
		password, _ := user.Password()
		request.Header.Set("Proxy-Authorization", "Basic "+base64.StdEncoding.EncodeToString([]byte(user.Username()+":"+password)))
	}
	if err := request.Write(connection); err != nil {
		return err
	}
	// The buffer takes nothing from the tunnel, where a TLS server waits for its client to speak.
	answer, err := http.ReadResponse(bufio.NewReader(io.LimitReader(connection, maxHeaderBytes)), request) //nolint:bodyclose // Its body is the tunnel.
	if err == nil && answer.StatusCode/100 != 2 {
		err = fmt.Errorf("it answered %d", answer.StatusCode)
	}
	return err
}
