// Package sms decides which messages a month's result calls for, and words them.
// The reports show that list, and the workspace keeps it for later disputes.
package sms

import (
	"fairroam/analysis"
	"fairroam/internal/input/value"
	"fairroam/rules"
)

// Purpose says why a message is sent. The names are those in the column "kind" of sms.csv.
type Purpose string

// The purposes.
const (
	CapNotice Purpose = "data_cap"
	Warning   Purpose = "warning"
)

// SentEvent returns the event that records a message with this purpose as sent.
func (p Purpose) SentEvent() rules.EventKind {
	if p == Warning {
		return rules.WarningSent
	}
	return rules.CapNoticeSent
}

// Message is an SMS that is still to be sent.
type Message struct {
	Subscriber rules.SubscriberID
	Number     string // as [PhoneNumber] gives it
	Purpose    Purpose
	Language   rules.Language
	Text       string
	// ListedFor is an earlier month whose sms.csv had this warning too, or zero.
	ListedFor rules.Month
}

// List returns the messages that are still to be sent, by subscriber.
func List(r *analysis.Result) ([]Message, error) {
	var messages []Message
	for i := range r.Findings {
		f := &r.Findings[i]
		for _, purpose := range purposes(r, f) {
			language, text, err := textOf(r, f, purpose)
			if err != nil {
				return nil, err
			}
			m := Message{Subscriber: f.Contract.Subscriber, Number: PhoneNumber(f.Contract), Purpose: purpose, Language: language, Text: text}
			if purpose == Warning {
				m.ListedFor = r.Unsent[m.Subscriber].ListedFor
			}
			messages = append(messages, m)
		}
	}
	return messages, nil
}

func purposes(r *analysis.Result, f *rules.Finding) []Purpose {
	var due []Purpose
	if CapNoticeToSend(r, f) {
		due = append(due, CapNotice)
	}
	if WarningToSend(r, f) {
		due = append(due, Warning)
	}
	return due
}

// WarningToSend reports whether a subscriber's warning is due, and nothing keeps it from being sent.
func WarningToSend(r *analysis.Result, f *rules.Finding) bool {
	return f.Status == rules.StatusWarn && r.Unsent[f.Contract.Subscriber].Warning.IsZero()
}

// CapNoticeToSend reports whether a subscriber's cap notice is due, and nothing keeps it from being sent.
func CapNoticeToSend(r *analysis.Result, f *rules.Finding) bool {
	return f.CapNoticeDue() && r.Unsent[f.Contract.Subscriber].CapNotice.IsZero()
}

// PhoneNumber returns the phone number in international form, or nothing if it cannot be dialled.
func PhoneNumber(c rules.Contract) string { return value.Diallable(c.MSISDN, string(c.Subscriber)) }
