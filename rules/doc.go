// Package rules is the law and the contract as pure Go: it has no database,
// disk or clock. [Run.Judge] turns one customer's facts into findings, and the
// monthly run, explain, evidence and verify all go through it.
//
// It is the package for other programs to use: get a [Policy] from
// [ParsePolicy], and see the example of [Run.Judge].
//
// "FUP" is the operator's Fair Use Policy, "AEB" its general fee terms, and
// "CIR" Implementing Regulation (EU) 2016/2286. Where they differ or are
// silent, the reading that is better for the subscriber applies.
package rules
