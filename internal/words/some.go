package words

// Some lists the first three names, and says how many more there are.
func Some[S ~string](names []S) Text {
	const shown = 3
	var texts []Text
	for _, name := range names[:min(shown, len(names))] {
		texts = append(texts, Plain(string(name)))
	}
	if more := len(names) - shown; more > 0 {
		return T("%v and %v more", "%v und %v weitere", Join(", ", texts...), more)
	}
	return Join(", ", texts...)
}

// All lists every name.
func All[S ~string](names []S) Text {
	texts := make([]Text, len(names))
	for i, name := range names {
		texts[i] = Plain(string(name))
	}
	return Join(", ", texts...)
}
