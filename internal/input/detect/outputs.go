package detect

import (
	"strings"

	"fairroam/internal/input/parsed"
	"fairroam/internal/words"
)

// The first columns of our own files. Later releases may add more.
const (
	chargesHeader = "subscriber,month,ground,service,quantity,neteur,"
	heldHeader    = chargesHeader + "cause,"
	billingHeader = "lineid,subscriber,month,kind,ground,service,quantity,neteur,"
)

var otherOutputHeaders = []string{
	"subscriber,status,ground,",
	"subscriber,msisdn,kind,language,",
	"subscriber,month,kind,ground,service,closedneteur,",
	"subscriber,month,billedneteur,allowedneteur,",
	"subscriber,month,kind,beforeneteur,nowneteur,",
	heldHeader,
}

// whyOurOutput returns why a table that fairroam wrote is not loaded, or an empty text for any other table. What we asked
// billing to charge is not what it did charge, unless the user says so.
func (g *guess) whyOurOutput() words.Text {
	var keys strings.Builder
	for _, h := range g.Parsed {
		keys.WriteString(h.Key + ",")
	}
	header := keys.String()
	for _, ours := range otherOutputHeaders {
		if strings.HasPrefix(header, ours) {
			return words.T("it is one of fairroam's own outputs", "das ist eine Ausgabe von fairroam")
		}
	}
	if g.Mapping.Kind != parsed.Billed && (strings.HasPrefix(header, chargesHeader) || strings.HasPrefix(header, billingHeader)) {
		return words.T("it is one of fairroam's own outputs; if billing has charged just this, load it with --kind billed",
			"das ist eine Ausgabe von fairroam; wurde genau das verrechnet, laden Sie sie mit --kind billed")
	}
	return words.Text{}
}
