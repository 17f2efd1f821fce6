// Package rules is the law and the contract as pure Go: it has no database,
// disk or clock. [Run.Judge] turns one customer's facts into findings, and the
// monthly run, explain, evidence and verify all go through it.
//
// "FUP" is the operator's Fair Use Policy, "AEB" its general fee terms, and
// "CIR" Implementing Regulation (EU) 2016/2286. Where they differ or are
// silent, the reading that is better for the subscriber applies.
package rules
