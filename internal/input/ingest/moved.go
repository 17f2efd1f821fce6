package ingest

import (
	"fairroam/internal/input/columns"
	"fairroam/internal/input/detect"
	"fairroam/internal/input/find"
	"fairroam/internal/input/interview"
	"fairroam/internal/input/mapping"
	"fairroam/internal/input/parsed"
)

// Kind and the types below it have moved to other packages. The aliases stay until the callers name those packages.
type (
	Kind            = parsed.Kind
	Format          = parsed.Format
	Digest          = parsed.Digest
	Receipt         = parsed.Receipt
	BadRow          = parsed.BadRow
	Refusal         = parsed.Refusal
	Review          = parsed.Review
	Batch           = parsed.Batch
	Name            = parsed.Name
	UsageRow        = parsed.UsageRow
	ContractRow     = parsed.ContractRow
	ProductRow      = parsed.ProductRow
	SubscriptionRow = parsed.SubscriptionRow
	EventRow        = parsed.EventRow
	BilledRow       = parsed.BilledRow
	Source          = find.Source
	Inputs          = find.Inputs
	Mapping         = mapping.Mapping
	Setting         = mapping.Setting
	Signature       = mapping.Signature
	Layout          = columns.Layout
	Question        = columns.Question
	Choice          = columns.Choice
	Unrecognised    = detect.Unrecognised
)

// These constants have moved to package parsed.
const (
	Subscribers   = parsed.Subscribers
	Products      = parsed.Products
	Subscriptions = parsed.Subscriptions
	Events        = parsed.Events
	Billed        = parsed.Billed
	Usage         = parsed.Usage
	Text          = parsed.Text
	Workbook      = parsed.Workbook
	Reviewed      = parsed.Reviewed
	Parquet       = parsed.Parquet
	TAP           = parsed.TAP
)

// These functions have moved to other packages.
var (
	Kinds        = parsed.Kinds
	Find         = find.Files
	ParseMapping = mapping.Parse
	Interview    = interview.Questions
)
