package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"runtime"
)

const program = "./cmd/fairroam"

// target is a platform, and how to build for it.
type target struct {
	os, arch  string
	env       []string
	linkFlags string
}

func thisMachine() target { return target{os: runtime.GOOS, arch: runtime.GOARCH} }

// windowsFromDebian bridges two C runtimes. DuckDB's library is built for UCRT,
// and Debian's compiler for MSVCRT, which lacks two symbols of DuckDB's HTTP and
// TLS code. One is taken from UCRT, and the other is the same function under
// another name.
func windowsFromDebian() target {
	const seekpos = "_ZNSt15basic_streambufIcSt11char_traitsIcEE7seekposESt4fposI%sESt13_Ios_Openmode"
	return target{
		os: "windows", arch: "amd64",
		env:       []string{"CC=x86_64-w64-mingw32-gcc-posix", "CXX=x86_64-w64-mingw32-g++-posix"},
		linkFlags: fmt.Sprintf("-extldflags '-Wl,--defsym,"+seekpos+"="+seekpos+" -lmingwex -lmsvcrt -lucrtbase'", "9_Mbstatet", "i"),
	}
}

// goCommand runs the go command for the target, and returns its output.
func (t target) goCommand(args ...string) (string, error) {
	command := exec.CommandContext(context.Background(), "go", args...)
	command.Env = append(append(os.Environ(), "CGO_ENABLED=1", "GOOS="+t.os, "GOARCH="+t.arch), t.env...)
	command.Stderr = os.Stderr
	output, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("go %s for %s: %w", args[0], t.os, err)
	}
	return string(output), nil
}
