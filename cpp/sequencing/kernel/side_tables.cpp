#include <algorithm>

#include "sequencing/kernel/windows.hpp"

namespace taktline::sequencing {

SideTables::SideTables(const Day& whole) : day(whole), marks_(whole.models()) {
  for (const SpacingRule& rule : day.rules) {
    const int bits = rule.window - 1;
    if (bits == 0) continue;  // it costs the same in any order
    auto bank =
        std::ranges::find_if(banks_, [&](const Bank& b) { return b.bits + bits <= kReach; });
    if (bits > kReach || (bank == banks_.end() && banks_.size() == sizeof(Word))) {
      long_rules.push_back(&rule);
      continue;
    }
    if (bank == banks_.end()) bank = banks_.emplace(bank);
    const auto low = 8 * (bank - banks_.begin()) + bank->bits;
    for (int model = 0; model < day.models(); ++model) {
      marks_[model] |= Word{rule.has[model]} << low;
    }
    all_ |= ((Word{1} << bits) - 1) << low;
    for (int length = 1; length < kReach; ++length) {
      within_[length] |= ((Word{1} << std::min(length, bits)) - 1) << low;
    }
    bank->bits += bits;
    bank->rules.push_back(&rule);
  }
  for (Bank& bank : banks_) fill(bank);
}

void SideTables::fill(Bank& bank) {
  const unsigned sides = 1u << bank.bits;
  bank.joining.assign(sides * sides, 0);
  bank.overhang.assign(sides, 0);
  std::vector<std::uint8_t> ones(sides), rights(sides);
  for (unsigned side = 1; side < sides; ++side) {
    ones[side] = static_cast<std::uint8_t>(ones[side / 2] + side % 2);
  }
  int low = 0;
  for (const SpacingRule* rule : bank.rules) {
    const auto count = [&](unsigned side, int units) {
      return ones[side >> low & ((1u << units) - 1)];
    };
    const auto over = [most = rule->most](int options) { return std::max(0, options - most); };
    for (int units = 1; units < rule->window; ++units) {
      for (unsigned right = 0; right < sides; ++right) {
        rights[right] = count(right, rule->window - units);
      }
      for (unsigned left = 0; left < sides; ++left) {
        const int lefts = count(left, units);
        bank.overhang[left] += static_cast<std::uint8_t>(over(lefts));
        std::uint8_t* row = &bank.joining[left * sides];
        for (unsigned right = 0; right < sides; ++right) {
          row[right] += static_cast<std::uint8_t>(over(lefts + rights[right]) - over(lefts) -
                                                  over(rights[right]));
        }
      }
    }
    low += rule->window - 1;
  }
}

int SideTables::overhang(Word side) const {
  int sum = 0;
  for (const Bank& bank : banks_) {
    sum += bank.overhang[side & 255];
    side >>= 8;
  }
  return sum;
}

}  // namespace taktline::sequencing
