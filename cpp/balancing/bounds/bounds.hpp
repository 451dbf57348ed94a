// Lower bounds on the stations of a whole line. All hold under every restriction.
// Those that take a meter throw OutOfBudget.
#pragma once

#include <span>
#include <vector>

#include "balancing/preprocess/instance.hpp"

namespace taktline::balancing {

// Total time, and total time zone by zone.
int time_bound(const Line& line, std::span<const Time> times, Time cycle);

// Works out `instance.partners` from the times, the restrictions and the tasks between each two.
void find_partners(Instance& instance, Meter& meter);

// Adds to each task the idle time that its station has whichever partners join it.
void raise_times(Instance& instance, Meter& meter);

// Works out `instance.reach`: heads and tails.
void find_reach(Instance& instance, Meter& meter);

// The last three in turn.
void tighten(Instance& instance, Meter& meter);

// Whether each middle task of `tasks` can have a place in this many stations. A long task has a
// station to itself but for one middle task that is short enough, and each other station takes
// two middle tasks, or three of a third of the cycle or less.
bool can_pair_up(const Instance& instance, const Word* tasks, int stations);

// Whether the tasks fit between their earliest and latest stations, as far as their times show.
bool windows_fit(const Instance& instance, int stations);

// The best bound from what `instance` holds; over `line.most_stations` if there is no balance.
int station_bound(const Instance& instance);

}  // namespace taktline::balancing
