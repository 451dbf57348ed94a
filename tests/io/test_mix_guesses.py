"""A mix is read rightly, or carries an assumption whose option reads it rightly, or is refused."""

import random
import re
import shlex
from collections import Counter

import pytest

import taktline as tl
from brute import assert_kept, seeds
from sheets import workbook
from taktline.common.errors import on_command_line

pytestmark = pytest.mark.filterwarnings("ignore::taktline.Notice")

TIMED = {"cycle_time": 60, "station_length": 70}
NAMES = [
    [*"ABCDEFGH"],
    ["Sedan", "Wagon", "Coupe", "Van", "Pickup", "Hatch", "Estate", "Cabrio"],
    ["DESK-120", "DESK-160", "SHELF-80", "STOOL-45", "BENCH-90", "BED-200", "BED-90", "SOFA-3"],
    ["Golf", "ID.3", "T-Roc", "Golf GTI", "Mark 2", "Polo", "Long Wheel Base", "up!"],
    ["4711", "4712", "5030", "5031", "6100", "6200", "7001", "7002"],
]
TOTALS = ["Total", "Grand total", "Summe", "", "Whole day", "All models", "Yhteensä"]
NOTES = [["Check with the paint shop"], ["Note: provisional"], ["", "see Ann"], ["Prepared by", "Ann"]]  # fmt: skip
BLOCKS = [[["Shifts", 2], ["Operators", 14]], [["Overtime", 3]], [["Scrap last week", 7], ["Rework", 4]]]  # fmt: skip


def as_csv(rows):
    width = max(map(len, rows))
    return "\n".join(",".join(map(str, [*row, *[""] * width][:width])) for row in rows).encode()


def with_option(arguments, option):
    """The arguments of `read_mix` after these words of the command line are added."""
    arguments, words = dict(arguments), shlex.split(option)
    for flag, value in zip(words[::2], words[1::2], strict=True):
        if flag in ("--column", "--ratio"):
            key = "columns" if flag == "--column" else "ratio"
            arguments[key] = arguments.get(key, {}) | dict([value.split("=")])
        elif flag == "--sheet":
            arguments["sheet"] = value
        else:
            key = f"{flag[2:].replace('-', '_')}s"
            arguments[key] = [*arguments.get(key, ()), *map(int, value.split(","))]
    return arguments


def shown(mix):
    demands = (f"{model}={demand}" for model, demand in zip(mix.models, mix.demands, strict=True))
    return " ".join([*demands, *mix.stations, *(rule.ratio for rule in mix.rules)])


def outcome(source, arguments, wanted, depth=3):
    try:
        mix = tl.read_mix(source, **arguments)
    except tl.InputError:
        return "refused"
    if (dict(zip(mix.models, mix.demands, strict=True)), mix.stations) == wanted:
        return "right"
    options = [each["option"] for each in mix.assumptions if depth]
    others = (outcome(source, with_option(arguments, x), wanted, depth - 1) for x in options)
    return "assumed" if any(other in ("right", "assumed") for other in others) else "misread"


def random_mix(rng, coincide):
    """Its rows, the arguments that it needs, and its demands and stations."""
    names = rng.sample(rng.choice(NAMES), rng.randint(3, 8))
    demands = [rng.randint(1, 40) for _ in names]
    if coincide:
        at = rng.choice([0, -1, 2])
        demands[at] = sum(demands[:2]) if at == 2 else sum(demands) - demands[at]
    stations = rng.choice([(), (), ("weld", "paint"), ("s1", "s2", "s3")])
    header = rng.choice([["model", "demand"], ["Product", "Qty"], ["Part No", "Pcs"]])
    rows = [[*row, *(rng.randint(30, 80) for _ in stations)] for row in zip(names, demands, strict=True)]  # fmt: skip
    wanted = dict(zip(names, demands, strict=True)), stations
    return [[*header, *stations], *rows], TIMED if stations else {}, wanted


def random_orders(rng, coincide):
    names = rng.choice(NAMES)[: rng.randint(2, 5)]
    models = rng.choices(names, k=rng.randint(6, 30))
    id = rng.choice(["{}", "SO-41{:03}", "WVW{}X7K"])
    rows = [[id.format(n), model, rng.choice(["red", "blue"])] for n, model in enumerate(models, 1)]
    header = rng.choice([["order", "model", "colour"], ["VIN", "Variant", "Paint"]])
    return [header, *rows], {}, (Counter(models), ())


def littered(rng, rows, demands):
    """With a total, notes and stray blocks, each of which may be missing."""
    header, *body = rows
    total = [rng.choice(TOTALS), sum(demands.values())]
    if rng.random() < 0.3:
        body.insert(rng.randint(1, len(body)), rng.choice([[], *NOTES[:3]]))
    if rng.random() < 0.7:
        body = rng.choice([[total, *body], [*body, total], [*body, [], total]])
    if rng.random() < 0.4:
        body += [[], *rng.choice([*BLOCKS, [*map(list, demands.items())][:2]])]
    if rng.random() < 0.2:
        body += [[], rng.choice(NOTES)]
    if rng.random() < 0.2:
        at = rng.randrange(len(body))
        body[at] = [*body[at], *[""] * (len(header) + 1 - len(body[at])), rng.randint(1, 9)]
    title = rng.choice([[], [["Plan for week 12"], []], [["Shifts", 2], []]])
    return [*title, header, *body]


@pytest.mark.parametrize("make", [random_mix, random_orders])
def test_no_table_is_misread_in_silence(make):
    outcomes = Counter()
    for seed in seeds(300):
        rng = random.Random(seed)
        rows, arguments, wanted = make(rng, coincide=seed % 3 == 0)
        source = as_csv(littered(rng, rows, wanted[0]))
        outcomes[found := outcome(source, arguments, wanted)] += 1
        assert found != "misread", source.decode()
    assert outcomes["refused"] < outcomes.total() / 4, outcomes


@pytest.mark.parametrize("make", [random_mix, random_orders])
def test_a_clean_table_has_no_assumption(make):
    """Where the first or the last demand is the sum of the others, it could be a total."""
    kept = 0
    for seed in seeds(200):
        rows, arguments, wanted = make(random.Random(seed), coincide=False)
        demands = list(wanted[0].values())
        if make is random_orders or sum(demands) / 2 not in (demands[0], demands[-1]):
            kept += 1
            assert outcome(as_csv(rows), arguments, wanted) == "right"
            assert tl.read_mix(as_csv(rows), **arguments).assumptions == [], rows
    assert_kept(kept, 180)


def test_a_table_that_taktline_wrote_has_no_assumption(tmp_path):
    for seed in seeds(60):
        rng = random.Random(seed)
        _, _, (demands, stations) = random_mix(rng, coincide=True)
        demands[rng.choice(["Total", "Max", "Cycle", "Window", "Shifts"])] = rng.randint(0, 50)
        names = rng.sample(["weld", "Total", "Colour", "Stock", "Day 1"], len(stations))
        times = [[rng.randint(0, 900) for _ in names] for _ in demands]
        mix = tl.Mix(demands, times, 70, 60, stations=names) if names else tl.Mix(demands)
        tl.write(mix, tmp_path / "mix.csv")
        again = tl.read_mix(tmp_path / "mix.csv")
        assert (again, again.assumptions) == (mix, [])


@pytest.mark.parametrize(
    "mix",
    [
        tl.Mix({"3/4": 5, "1/2": 2}),
        tl.Mix({"Alto": 1, "Brio": 2, "Civic": 3}, [[50], [60], [70]], 70, 60, stations=["Fixed"]),
    ],
)
def test_odd_names_are_read_back(tmp_path, mix):
    tl.write(mix, tmp_path / "mix.csv")
    again = tl.read_mix(tmp_path / "mix.csv")
    assert (again, again.assumptions) == (mix, [])


def table(text):
    return text.replace("/", "\n").encode()


@pytest.mark.parametrize(
    ("text", "arguments", "reading"),
    [
        ("model,demand/Sedan,120/Wagon,60/Coupe,40/Van,20", {}, "Sedan=120 Wagon=60 Coupe=40 Van=20"),
        ("model,demand/A,3/B,4/C,7", {}, "A=3 B=4 C=7"),
        ('model,demand/A,"1,200"/B,800/Total,"2,000"', {}, "A=1200 B=800"),
        ("No,Name,Qty/1,Eco,5/2,Pro,9/3,Van,2", {}, "Eco=5 Pro=9 Van=2"),
        ("Model,Family,Qty/Eco,car,5/Pro,car,9", {}, "Eco=5 Pro=9"),
        ("Date,Model,Pcs/04.03.2031,A,5/05.03.2031,B,6/06.03.2031,a,1", {}, "A=6 B=6"),
        ("No,Day,Model,Plan/1,Mon,A,5/2,Mon,B,6/3,Tue,A,1", {}, "A=6 B=6"),
        ("VIN,model/WVW1X7K,A/WVW2X7K,A//WVW3X7K,B", {}, "A=2 B=1"),
        ("Tuote,Sija,Määrä/A,1,5/B,2,9/C,3,2", {}, "A=5 B=9 C=2"),
        ("Model,Daily/,demand/A,1/B,4", {}, "A=1 B=4"),
        ("Model,Demand,,/,Mon,Tue,Wed/A,1,2,3/B,4,,6", {"columns": {"demand": "Tue"}}, "A=2 B=0"),
        ("Model,Date,,Total/,14,15,/A,1,2,3/B,4,5,9", {"columns": {"demand": "Total"}}, "A=3 B=9"),
        ("Model,Demand,Stock,Price,,/A,3,1,2,,7/B,9,4,5,1,", {}, "A=3 B=9"),
        ("model,demand,weld,Year/A,3,50,2031/B,4,61,2032", TIMED, "A=3 B=4 weld"),
        ("model  demand  option:a  option:b/A      3                 x/B      9       x/ratio          1:2       1:3", {}, "A=3 B=9 1 in 2 1 in 3"),
        ("Tilaus,Malli/K1,Van/K2,Van", {"columns": {"order": "Tilaus", "model": "Malli"}}, "Van=2"),
        ("Model,Units per day/A,6/B,4", {}, "A=6 B=4"),
        ("機種,生産台数/A,6/B,4", {}, "A=6 B=4"),
        *((f"Bike,{x}/A,6/B,4", {}, "A=6 B=4") for x in ("Batch", "No. of units", "Orders")),
        *((f"Bike,{x},S1,Weld/A,6,50,61/B,4,55,70", TIMED, "A=6 B=4 S1 Weld") for x in ("Total", "Lot size", "Week 12", "Kpl")),
        ("Bike,Orders/208,6/308,4", {}, "208=6 308=4"),
        ("Order,Amount,S1,Weld/A,6,50,61/B,4,55,70", TIMED, "A=6 B=4 S1 Weld"),
        ("Malli,Kpl,Lis,Svar/A,6,50,61/B,4,55,70", TIMED, "A=6 B=4 Lis Svar"),
        ("Family,Model,Qty/S,Alto,6/S,Brio,4/S total,,10/B,Civic,2/B total,,2", {}, "Alto=6 Brio=4 Civic=2"),
        ("Model,Qty,,Shift,Minutes/A,6,,Early,450/B,4,,Late,430/C,2", {}, "A=6 B=4 C=2"),
        ("Seq,Model,Line/10,A,2/20,B,2/30,A,2", {}, "A=2 B=1"),
        ("Customer,Order,Model/Ann,17,A/Bob,12,B", {}, "A=1 B=1"),
        ("4;2;2/1;1/2;3/0;2;;1/1;2;1;0", {}, "0=2 1=2 1 in 2 1 in 3"),
    ],
)  # fmt: skip
def test_what_is_read_without_an_assumption(text, arguments, reading):
    mix = tl.read_mix(table(text), **arguments)
    assert (shown(mix), mix.assumptions) == (reading, [])


@pytest.mark.parametrize(
    ("text", "arguments", "reading", "other"),
    [
        ("model,demand/Eco,3/Pro,4/Whole day,7", {}, "Eco=3 Pro=4 Whole day=7", "Eco=3 Pro=4"),
        ("model,demand/Eco,3/Pro,4/Max,4", {}, "Eco=3 Pro=4", "Eco=3 Pro=4 Max=4"),
        ("Name,Type,Qty/Eco,car,5/Pro,car,9", {}, "car=14", "Eco=5 Pro=9"),
        ("When,What,Qty/46000,A,5/46001,A,6", {}, "46000=5 46001=6", "A=11"),
        ("Nro,Model,Kpl/1,A,5/2,B,6/3,A,2", {}, "A=2 B=1", "A=7 B=6"),
        ("Model,Volume,Order qty/A,30,1/B,90,4", {}, "A=30 B=90", "A=1 B=4"),
        ("Bike,2031/A,6/B,4", {}, "Bike=2031 A=6 B=4", "A=6 B=4"),
        ("variant,n/A,6/B,4", {}, "A=1 B=1", "A=6 B=4"),
        ("Model,Qty/Line 2,23/Alto,11/Brio,7/Civic,5", {}, "Line 2=23 Alto=11 Brio=7 Civic=5", "Alto=11 Brio=7 Civic=5"),
        ("Order,Model/A1,Van/A2,Van//Printed 04.03.2031,Page 1", {}, "Van=2 Page 1=1", "Van=2"),
        ("1,10/2,10/3,20", {}, "1=10 2=10 3=20", "10=2 20=1"),
        ("order,model,Order qty/K1,A,2/K2,B,1/K3,A,1", {}, "A=2 B=1", "A=3 B=1"),
        ("model,demand,option:a/A,3,x/B,9,/max,,1 in 3", {}, "A=3 B=9", "A=3 B=9 1 in 3"),
        ("model,demand,weld,Mass/A,3,50,1200/B,4,61,1300", TIMED, "A=3 B=4 weld Mass", "A=3 B=4 weld"),
        ("model,demand,weld,Colour/A,3,50,66/B,4,61,40", TIMED, "A=3 B=4 weld", "A=3 B=4 weld Colour"),
        ("model,demand,weld,/A,3,50,66/B,4,61,40", TIMED, "A=3 B=4 weld 2", "A=3 B=4 weld"),
        ("model,demand,a,b,Yht/A,3,5,6,11/B,4,61,40,101", TIMED, "A=3 B=4 a b", "A=3 B=4 a b Yht"),
        ("model,demand,a/A,3,50/Window,4,61", TIMED, "A=3 a", "A=3 Window=4 a"),
        ("order,model,weld,doors/1,A,50,3/2,A,61,5", TIMED, "A=2 weld doors", "A=2 weld"),
    ],
)  # fmt: skip
def test_the_option_of_an_assumption_gives_the_other_reading(text, arguments, reading, other):
    mix = tl.read_mix(table(text), **arguments)
    [assumption] = mix.assumptions
    again = tl.read_mix(table(text), **with_option(arguments, assumption["option"]))
    assert (shown(mix), shown(again), again.assumptions) == (reading, other, [])


@pytest.mark.parametrize(
    "text",
    ["Date,Qty/2031-03-04,5/2031-03-05,6", "Date,Eco,Pro/2031-03-04,5,2/2031-03-05,6,3", "demand,a,b/3,50,60/4,61,40"],
)  # fmt: skip
def test_neither_dates_nor_times_are_models(text):
    with pytest.raises(tl.InputError, match="no column holds the names of models"):
        tl.read_mix(table(text))


def test_a_column_after_a_station_is_not_taken_for_the_demands():
    with pytest.raises(tl.InputError, match="there is no demand column"):
        tl.read_mix(table("Bike,S1,Weld/A,50,61/B,55,70"), **TIMED)


def test_a_second_sheet_that_could_be_the_mix_is_an_assumption(tmp_path):
    workbook(book := tmp_path / "day.xlsx", Orders=[["order", "model"], [1, "A"]], Times=[["model", "demand", "s1"], ["A", 2, 50]])  # fmt: skip
    assert [each["option"] for each in tl.read_mix(book, **TIMED).assumptions] == ["--sheet Orders"]


def test_a_second_table_keeps_apart_models_that_differ_in_case():
    times = table("model,demand,s1/a,1,50/A,1,60/Van,1,70")
    mix = tl.read_mix(table("order,model/1,a/2,A/3,VAN"), times=times, **TIMED)
    assert (mix.models, mix.times) == (("a", "A", "Van"), ((50,), (60,), (70,)))


@pytest.mark.parametrize(
    ("text", "advice", "reading"),
    [
        ("1,2,0/2,1,1/3,1,0/4,2,1", "--column order=1 --column model=2", "2=2 1=2"),
        ("K1,Van/K2,Bus/K3,Van", "--column order=1 --column model=2", "Van=2 Bus=1"),
        ("Rank;Ident;Colour;ROOF/1;907;1;0/2;914;2;1/3;921;2;0", "--column model=Colour", "1=1 2=2"),
        ("Rank;Ident;Colour;ROOF/1;907;1;0/2;914;2;1/3;921;2;0", "--ratio ROOF=1/3", "plain=2 ROOF=1 1 in 3"),
        ("Model,Mon,Tue,Total/A,1,2,3/B,4,,4", "--column demand=Total", "A=3 B=4"),
        ("      Day 1  Day 2/Oak   6      6/Elm          5", '--column "demand=Day 1"', "Oak=6 Elm=0"),
        ("Rank,Model,Sold/1,A,6/2,B,4/3,C,9", "--column demand=Sold", "A=6 B=4 C=9"),
        ("6,Alto/4,Brio", "--column demand=1", "Alto=6 Brio=4"),
        ("Row Labels,Count of Order,Sum of Qty/A,2,6/B,3,4", "--column stations=none", "A=6 B=4"),
        ("model,demand/A,3/B,4/,9", "--drop-row 4", "A=3 B=4"),
    ],
)  # fmt: skip
def test_a_refusal_names_options_that_work(text, advice, reading):
    token = on_command_line.set(True)
    try:
        with pytest.raises(tl.InputError, match=re.escape(advice)):
            tl.read_mix(table(text))
    finally:
        on_command_line.reset(token)
    assert shown(tl.read_mix(table(text), **with_option({}, advice))) == reading
