package parsed

// Format is how a file is stored.
type Format string

// The formats.
const (
	Text     Format = "text"
	Workbook Format = "xlsx"
	Reviewed Format = "review" // one of our workbooks, filled in
	Parquet  Format = "parquet"
	TAP      Format = "tap3"
)

// Digest is a SHA-256 in hexadecimal, as sha256sum prints it.
type Digest string
