package csvfiles

import (
	"io"
	"slices"
	"strconv"

	"fairroam/internal/advice/sms"
	"fairroam/internal/input/table"
)

// SMS writes sms.csv.
func SMS(w io.Writer, messages []sms.Message) error {
	header := []string{"subscriber", "msisdn", "kind", "language", "text", "segments", "alphabet", "listed_before"}
	c := table.NewWriter(w, header...)
	c.Message = slices.Index(header, "text")
	for _, m := range messages {
		count, alphabet := sms.Segments(m.Text)
		before := ""
		if m.ListedFor != 0 {
			before = m.ListedFor.String()
		}
		c.Row(string(m.Subscriber), m.Number, string(m.Purpose), string(m.Language), m.Text, strconv.Itoa(count), string(alphabet), before)
	}
	return c.Done()
}
