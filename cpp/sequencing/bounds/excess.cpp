#include "sequencing/bounds/excess.hpp"

#include <algorithm>
#include <bit>

namespace taktline::sequencing {
namespace {

// The model at a position of the whole line, or kFree.
int known_model(const Day& day, int at) {
  return at < day.lead() ? day.after[at] : day.fixed[at - day.lead()];
}

}  // namespace

bool runs_too_long(const Day& day) {
  if (day.max_run == 0 || !kRunBound.supports(day.features)) return false;
  // Small families have room unless fixed units hem them in, which the exact search can show.
  const int family =
      static_cast<int>(std::ranges::max_element(day.family_demands) - day.family_demands.begin());
  std::vector<int> ahead(day.length() + 1);  // the known units of one family in a row, from here on
  const auto family_at = [&](int at) {
    return at == day.length() || known_model(day, at) == kFree ? kFree
                                                               : day.families[known_model(day, at)];
  };
  for (int at = day.length(); at-- > 0;) {
    if (family_at(at) == kFree) continue;
    ahead[at] = 1 + (family_at(at + 1) == family_at(at) ? ahead[at + 1] : 0);
    if (ahead[at] > day.max_run && at + ahead[at] > day.lead()) return true;
  }
  int room = 0;
  for (int at = 0, run = 0; at < day.length(); ++at) {
    const int next = family_at(at + 1) == family ? ahead[at + 1] : 0;
    const bool takes =
        family_at(at) == kFree ? run + 1 + next <= day.max_run : family_at(at) == family;
    run = takes ? run + 1 : 0;
    room += takes && at >= day.lead();
  }
  return day.family_demands[family] > room;
}

RuleBound::RuleBound(const Day& day, const SpacingRule& rule)
    : day_(day), rule_(rule), supported_(kRuleBound.supports(day.features)) {
  for (int model = 0; model < day.models(); ++model) {
    options_ += day.demands[model] * rule.has[model];
  }
  if (supported_) whole_ = by_counting();
}

// The windows fall into `window` chains whose members do not overlap. Options that a chain has no
// room for, in its windows or beside them, are its excess.
Excess RuleBound::by_counting() const {
  const int length = day_.length(), window = rule_.window;
  std::vector<int> known{0}, free{0};  // before each position of the whole line
  for (int at = 0; at < length; ++at) {
    const int model = known_model(day_, at);
    known.push_back(known.back() + (model != kFree && rule_.has[model]));
    free.push_back(free.back() + (model == kFree));
  }
  const int to_place = options_ - (known[length] - known[day_.lead()]);
  const int first_end = std::max(window, day_.lead() + 1);
  Excess total = 0;
  for (int first = first_end; first < first_end + window; ++first) {
    int room = free[length];
    for (int end = first; end <= length; end += window) {
      const int spare = rule_.most - (known[end] - known[end - window]);
      total += std::max(0, -spare);
      room -= std::max(0, free[end] - free[end - window] - std::max(0, spare));
    }
    total += std::max(0, to_place - room);
  }
  return std::max(total, from(0, options_, 0));
}

void RuleBound::solve(std::int64_t most_cells, Meter& meter) {
  constexpr int kFull = 65'535;
  const int bits = rule_.window - 1, units = day_.units;
  if (!supported_ || bits > 20 || cell(units + 1, 0, 0) > static_cast<std::size_t>(most_cells)) {
    return;
  }
  const unsigned sides = 1u << bits;
  std::vector<std::uint16_t> table(cell(units + 1, 0, 0), kFull);
  std::fill_n(&table[cell(units, 0, 0)], sides, 0);
  std::vector<int> over(2 * sides);
  for (unsigned window = 0; window < 2 * sides; ++window) {
    over[window] = std::max(0, std::popcount(window) - rule_.most);
  }
  for (int at = units; at-- > 0;) {
    if (meter.spend(Work{options_ + 1} * sides / 4)) return;
    const int counts = at + day_.lead() >= bits;
    for (int option = 0; option < 2; ++option) {
      if (day_.fixed[at] != kFree && rule_.has[day_.fixed[at]] != option) continue;
      for (int left = option; left <= std::min(options_, units - at); ++left) {
        std::uint16_t* row = &table[cell(at, left, 0)];
        const std::uint16_t* next = &table[cell(at + 1, left - option, 0)];
        for (unsigned last = 0; last < sides; ++last) {
          const unsigned window = 2 * last + option;
          row[last] = static_cast<std::uint16_t>(
              std::min<int>(row[last], next[window & (sides - 1)] + counts * over[window]));
        }
      }
    }
  }
  table_ = std::move(table);
  std::uint64_t last = 0;
  for (const int model : day_.after) last = 2 * last + rule_.has[model];
  whole_ = std::max(whole_, from(0, options_, last));
}

Excess RuleBound::from(int position, int left, std::uint64_t last) const {
  const int window = rule_.window, rest = day_.units - position;
  if (!table_.empty()) return table_[cell(position, left, last & ((1u << (window - 1)) - 1))];
  if (!supported_) return 0;
  // Each position lies in a window still to come, and taking an option out of a broken window
  // lowers the excess, until no more are left than fit.
  return std::max(0, left - rest / window * rule_.most - std::min(rest % window, rule_.most));
}

}  // namespace taktline::sequencing
