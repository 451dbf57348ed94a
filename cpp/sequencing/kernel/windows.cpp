#include "sequencing/kernel/windows.hpp"

#include <algorithm>

namespace taktline::sequencing {

Windows::Windows(const SideTables& tables, std::span<const int> sequence)
    : tables_(tables),
      day_(tables.day),
      size_(day_.units),
      lead_(day_.lead()),
      long_reach_(day_.max_run),
      model_store_(day_.length()),
      moved_store_(day_.length()),
      next_fixed_(size_ + 1, size_),
      free_from_(size_ + 1),
      cut_store_(day_.length() + 1),
      spare_(size_ + 1),
      rises_(day_.length() + 1),
      models_(model_store_.data() + lead_),
      moved_(moved_store_.data() + lead_),
      cuts_(cut_store_.data() + lead_),
      excess_(sequencing::excess(day_, sequence)) {
  std::ranges::copy(day_.after, models_ - lead_);
  std::ranges::copy(sequence, models_);
  for (const SpacingRule* rule : tables.long_rules) {
    long_reach_ = std::max(long_reach_, rule->window - 1);
  }
  for (int at = size_; at-- > 0;) {
    next_fixed_[at] = day_.fixed[at] == kFree ? next_fixed_[at + 1] : at;
  }
  for (int at = 0; at < size_; ++at) {
    free_from_[at + 1] = day_.fixed[at] == kFree ? free_from_[at] : at + 1;
  }
  refresh(-lead_, size_);
  add_long_costs({}, 1);
}

bool Windows::keeps_fixed(const Move& move) const {
  int at = move.from();
  for (const Piece& piece : move) {
    if (piece.reversed || piece.from != at) {
      for (int k = next_fixed_[at]; k < at + piece.length; k = next_fixed_[k + 1]) {
        if (models_[move.source(k)] != models_[k]) return false;
      }
    }
    at += piece.length;
  }
  return true;
}

Windows::Layout Windows::after(const Move& move) {
  Layout layout;
  layout.cuts[0] = move.from();
  for (const Piece& piece : move) {
    layout.pieces[layout.count] = piece;
    layout.cuts[layout.count + 1] = layout.cuts[layout.count] + piece.length;
    ++layout.count;
  }
  return layout;
}

// Every move puts its pieces in the opposite order.
Windows::Layout Windows::before(const Move& move) {
  Layout layout;
  layout.cuts[0] = move.from();
  for (const Piece* piece = move.end(); piece-- != move.begin();) {
    layout.pieces[layout.count] = {*piece, false};
    layout.cuts[++layout.count] = piece->end();
  }
  return layout;
}

// The excess of the rules that have bits, less what the pieces cost on their own.
Excess Windows::table_cost(const Layout& layout, bool at_an_end) const {
  const auto head = [&](const Piece& p) {
    return p.reversed ? cuts_[p.end()].left : cuts_[p.from].right;
  };
  const auto tail = [&](const Piece& p) {
    return p.reversed ? cuts_[p.from].right : cuts_[p.end()].left;
  };
  const int from = layout.cuts[0], to = layout.cuts[layout.count];
  int cost = 0;
  Word left = cuts_[from].left, right = cuts_[to].right;
  for (int k = 0; k < layout.count; ++k) {
    const Piece& piece = layout.pieces[k];
    cost += tables_.joining(left, tables_.cut_to(head(piece), piece.length));
    left = tables_.pushed(left, tail(piece), piece.length);
  }
  cost += tables_.joining(left, right);
  if (!at_an_end) return cost;
  for (int k = layout.count; k-- > 0;) {
    right = tables_.pushed(right, head(layout.pieces[k]), layout.pieces[k].length);
  }
  return cost - tables_.overhang(tables_.pushed(left, cuts_[size_].left, size_ - to)) -
         tables_.overhang(tables_.pushed(right, cuts_[-lead_].right, from + lead_));
}

// Calls visit(first, last, excess) for each broken window of the long rules that lies across a cut
// of the layout, or anywhere if it has no pieces.
template <class Visit>
void Windows::for_each_broken(const int* models, const Layout& layout, Visit visit) {
  // Gives scan(low, high) the last units of those windows, each once.
  const auto stretches = [&](int window, auto scan) {
    int low = std::max(0, window - 1 - lead_);
    if (layout.count == 0) return scan(low, size_);
    for (int k = 0; k <= layout.count; ++k) {
      low = std::max(low, layout.cuts[k]);
      const int high = std::min(size_, layout.cuts[k] + window - 1);
      if (low >= high) continue;
      work_ += high - low + window;
      scan(std::exchange(low, high), high);
    }
  };
  for (const SpacingRule* rule : tables_.long_rules) {
    const std::uint8_t* has = rule->has.data();
    const int window = rule->window, most = rule->most;
    stretches(window, [&](int low, int high) {
      int count = 0;
      for (int at = low + 1 - window; at < low; ++at) count += has[models[at]];
      for (int at = low; at < high; ++at) {
        count += has[models[at]];
        if (count > most) visit(at + 1 - window, at, count - most);
        count -= has[models[at + 1 - window]];
      }
    });
  }
  if (const int most = day_.max_run; most > 0) {
    stretches(most + 1, [&](int low, int high) {
      for (int at = low - most, last = -1, run = 0; at < high; ++at) {
        const int family = day_.families[models[at]];
        run = family == std::exchange(last, family) ? run + 1 : 1;
        if (run > most) visit(at - most, at, kBreach);
      }
    });
  }
}

Excess Windows::long_cost(const int* models, const Layout& layout) {
  Excess cost = 0;
  for_each_broken(models, layout, [&](int, int, Excess over) { cost += over; });
  return cost;
}

// Each broken window counts for the cuts within it. Those that overlap are added in one sweep.
void Windows::add_long_costs(const Layout& layout, int sign) {
  Excess* const rises = rises_.data() + lead_;
  int low = 0, high = -1;
  const auto sweep = [&] {
    work_ += high + 1 - low;
    for (Excess cost = 0; low <= high; ++low) {
      cuts_[low].cost += cost += std::exchange(rises[low], 0);
    }
  };
  for_each_broken(models_, layout, [&](int first, int last, Excess over) {
    if (first + 1 < low || first >= high) {
      sweep();
      low = high = first + 1;
    }
    high = std::max(high, last + 1);
    rises[first + 1] += sign * over;
    rises[last + 1] -= sign * over;
  });
  sweep();
}

Excess Windows::price(const Move& move, Excess most) {
  work_ += 24;
  const Layout now = before(move), then = after(move);
  Excess gain = 0;
  for (int k = 0; k <= now.count; ++k) gain += cuts_[now.cuts[k]].cost;
  const bool at_an_end = near_an_end(move.from(), move.to());
  Excess change = table_cost(then, at_an_end);
  if (!at_an_end && change - gain > most) return change - gain;
  if (at_an_end || gain > 0) change -= table_cost(now, at_an_end);
  if (long_reach_ == 0) return change;
  if (change - gain > most) return change - gain;

  for (int k = 0, at = -lead_; k <= then.count; ++k) {
    at = std::max(at, then.cuts[k] - long_reach_);
    for (; at < std::min(size_, then.cuts[k] + long_reach_); ++at) {
      moved_[at] = models_[move.source(at)];
    }
  }
  change += long_cost(moved_, then);
  return gain > 0 && change - gain <= most ? change - long_cost(models_, now) : change - gain;
}

void Windows::apply(const Move& move, Excess change) {
  const Layout now = before(move), then = after(move);
  if (long_reach_ > 0) add_long_costs(now, -1);
  // The cuts within a piece go with it. Those around it keep a cost that matches their old sides,
  // which `refresh` takes off again.
  for (const bool store : {false, true}) {
    for (int k = 0; k < then.count; ++k) {
      const Piece& piece = then.pieces[k];
      const int at = then.cuts[k], length = piece.length;
      if (piece.from == at && !piece.reversed) continue;
      if (store) {
        std::copy_n(moved_ + at, length, models_ + at);
        std::copy_n(spare_.begin() + at + 1, length - 1, cuts_ + at + 1);
        work_ += length;
      } else if (piece.reversed) {
        std::reverse_copy(models_ + piece.from, models_ + piece.end(), moved_ + at);
        for (int step = 1; step < length; ++step) {
          const Cut& cut = cuts_[piece.end() - step];
          spare_[at + step] = {cut.right, cut.left, cut.cost};
        }
      } else {
        std::copy_n(models_ + piece.from, length, moved_ + at);
        std::copy_n(cuts_ + piece.from + 1, length - 1, spare_.begin() + at + 1);
      }
    }
  }
  for (int k = 1; k < then.count; ++k) cuts_[then.cuts[k]] = {};
  // Cuts that lie within reach of each other are refreshed as one stretch.
  for (int first = 0, last = 0; last <= then.count; ++last) {
    if (last < then.count && then.cuts[last + 1] - then.cuts[last] <= 2 * SideTables::kReach) {
      continue;
    }
    refresh(std::max(-lead_, then.cuts[first] - SideTables::kReach),
            std::min(size_, then.cuts[last] + SideTables::kReach));
    first = last + 1;
  }
  if (long_reach_ > 0) add_long_costs(then, 1);
  excess_ += change;
}

// Works out the cuts from .. to, given the left side of the first and the right side of the last.
void Windows::refresh(int from, int to) {
  work_ += 6 * (to - from);
  const auto joining = [&](int at) { return tables_.joining(cuts_[at].left, cuts_[at].right); };
  for (int at = from; at <= to; ++at) {
    cuts_[at].cost = long_reach_ > 0 ? cuts_[at].cost - joining(at) : 0;
  }
  for (int at = from; at < to; ++at) {
    cuts_[at + 1].left = tables_.pushed(cuts_[at].left, models_[at]);
  }
  for (int at = to; at-- > from;) {
    cuts_[at].right = tables_.pushed(cuts_[at + 1].right, models_[at]);
  }
  for (int at = from; at <= to; ++at) cuts_[at].cost += joining(at);
}

}  // namespace taktline::sequencing
