// Every bound, dominance rule and reduction of the straight line, so that tests can switch each.
#pragma once

#include <map>
#include <string_view>
#include <vector>

#include "balancing/model/line.hpp"

namespace taktline::balancing::straight {

// By name: the features that each is valid for.
std::map<std::string_view, std::vector<std::string_view>> pruning_rules();

// The names of those that a search of this line may use.
std::vector<std::string_view> supported_rules(const Line& line);

}  // namespace taktline::balancing::straight
