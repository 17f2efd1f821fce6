package drill

import "fairroam/rules"

// diaryOf shows where a person truly was from May on, to explain a failure. Each day is a
// letter: H at home, A abroad, B both, and a dot for neither. A bar stands before each month.
func (o *operator) diaryOf(p *person) string {
	const atHome, abroad = 1, 2
	days := map[rules.Day]int{}
	for _, e := range o.exports {
		for _, r := range e.records {
			if r.who == p {
				days[r.day] |= map[bool]int{true: atHome, false: abroad}[e.home]
			}
		}
	}
	var diary []byte
	for day := (september - 4).First(); day <= season.Last; day++ {
		if day == day.Month().First() {
			diary = append(diary, '|')
		}
		diary = append(diary, ".HAB"[days[day]])
	}
	return string(diary)
}
