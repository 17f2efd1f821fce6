package words

import "github.com/shopspring/decimal"

// Gigabytes returns bytes in GB as people are shown them, rounded to two decimals.
func Gigabytes(bytes, bytesPerGB int64) decimal.Decimal {
	return decimal.NewFromInt(bytes).DivRound(decimal.NewFromInt(bytesPerGB), 2)
}
