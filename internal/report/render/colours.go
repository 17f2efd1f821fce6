package render

// The colours that workbooks and PDFs share.
const (
	Black     = "000000"
	White     = "FFFFFF"
	Ink       = "1F3A5F"
	Grey      = "595959"
	LightGrey = "D9DEE5"
)
