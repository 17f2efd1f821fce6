package decode

import (
	"fairroam/internal/input/value"
	"fairroam/internal/input/vocabulary"
	"fairroam/internal/input/vocabulary/field"
	"fairroam/internal/words"
	"fairroam/rules"
)

// networkCache saves parsing a network for each row. A block names few networks, and a row mostly names the same as the row before.
type networkCache struct {
	text    string
	network rules.Network
	all     value.NetworkCache
}

func (d *rowDecoder) network() rules.Network {
	text := d.networkText()
	c := &d.networks
	if text == c.text && text != "" {
		return c.network
	}
	const maxLen = 64
	_, known := c.all[text]
	if !known && (text == "" || len(text) > maxLen || hasControl(text) || vocabulary.IsExcelError(text) || value.RoundedByExcel(text)) {
		d.fail(d.networkField(), words.T("a network such as 26201, 262-01, DEUD1 or DE", "ein Netz wie 26201, 262-01, DEUD1 oder DE"))
		return ""
	}
	network := c.all.Parse(text, d.options.Policy)
	c.text = text
	c.network = network
	return network
}

func (d *rowDecoder) networkText() string {
	if d.layout.Has(field.MCC) && d.optional(field.MCC) != "" {
		mcc := value.WithoutZeroFraction(d.optional(field.MCC))
		if mnc := value.WithoutZeroFraction(d.optional(field.MNC)); mnc != "" {
			return mcc + "-" + mnc
		}
		return mcc
	}
	text := d.optional(field.Network)
	if text == "" && !vocabulary.IsNull(d.cell(d.layout.SpareNetwork)) {
		text = d.cell(d.layout.SpareNetwork)
	}
	return text
}

func (d *rowDecoder) networkField() field.Field {
	if d.optional(field.MCC) != "" {
		return field.MCC
	}
	return d.layout.FirstOf(field.AnyNetwork)
}
