// The engine for straight lines as a source of balances: one operator a station, all on the way
// out, is an answer in most layouts. Its bounds say nothing about them.
#pragma once

#include <memory>

#include "balancing/layouts/model/instance.hpp"

namespace taktline::balancing::layouts {

class StraightSource {
 public:
  static bool suits(const LayoutInstance& instance);

  // It looks for `most` stations or fewer, and stops at `enough`.
  StraightSource(const LayoutInstance& instance, int enough, int most, const SearchOptions& options,
                 Budget& budget);
  ~StraightSource();

  // Goes on for about this much work, and gives its best balance so far.
  Staffing improve(Work work);
  bool done() const;

 private:
  struct Search;
  std::unique_ptr<Search> search_;
};

}  // namespace taktline::balancing::layouts
