"""Saves the same data as users do, and prints a line for each way to read it."""

import gzip
import itertools
import os
import sys

import netCDF4
import numpy as np
import openpyxl
import pandas as pd
import scipy.io
import xarray as xr

os.chdir(sys.argv[1])
pd.set_option("io.excel.xlsx.writer", "openpyxl")
X = np.linspace(0, 1, 5)
U = np.array([0.11, 0.47, 0.23]) + np.array([0.2, 0.5, 0.3, 0.9, 0.4])[:, None]  # by x and member
NAMES = ["a", "b", "c"]
WIDE = pd.DataFrame(U, pd.Index(X, name="x"), NAMES)
ARRAY = xr.DataArray(U.T, {"x": X}, ("member", "x"), "u")
DATES = pd.date_range("2024-05-31 23:30", periods=5, freq="15min", name="time")
START = 'start = "2024-05-31 23:30"'
numbers = itertools.count()


def save(label, write, suffix=".csv"):
    name = f"{next(numbers)}-{label}{suffix}"
    write(name)
    return name


def case(name, role, outcome, *keys):
    print(name, role, ", ".join(keys), outcome, sep="\t")


def flags(**values):
    return [f"{key} = {str(value).lower()}" for key, value in values.items()]


def saved_every_way(label, frame):
    """With and without a header and an index, as text and as a workbook."""
    for index, header in itertools.product((True, False), repeat=2):
        how = {"index": index, "header": header}
        label_of = f"{label}-index{index:d}-header{header:d}"
        yield save(label_of, lambda p: frame.to_csv(p, **how)), how
        if "filtered" not in label:
            yield save(label_of, lambda p: frame.to_excel(p, **how), ".xlsx"), how
        if index and header and not frame.index.name:
            yield save(label_of, lambda p: frame.to_csv(p, sep=" ", index_label=False), ".r"), how


def indexed(frame):
    yield "counted", frame
    yield "filtered", frame.set_axis(np.cumsum([0, 1, 2, 1, 3])[:len(frame)])


def wide_ensembles():
    for kind, plain in indexed(pd.DataFrame(np.column_stack([X, U]))):
        for first in "x", "distance", "s", 0:
            frame = plain.set_axis([first, *NAMES], axis=1) if first else plain
            for turn, members in (frame, "columns"), (frame.T, "rows"):
                for name, how in saved_every_way(f"{kind}-{first}-{members}", turn):
                    case(name, "ensemble", "right")
                    case(name, "ensemble", "clean", f'members = "{members}"', *flags(**how))
    for kind, plain in indexed(pd.DataFrame(U)):
        for frame in plain, plain.set_axis(NAMES, axis=1):
            for turn, members in (frame, "columns"), (frame.T, "rows"):
                for name, how in saved_every_way(f"{kind}-{frame.columns[0]}-{members}", turn):
                    keys = ["x = [0, 1]", f'members = "{members}"']
                    case(name, "ensemble", "refused or doubts")
                    case(name, "ensemble", "right", *keys)
                    case(name, "ensemble", "clean", *keys, *flags(**how))
    for label, columns in itertools.product(("x", None), (NAMES, range(3), [2001, 2002, 2005])):
        frame = WIDE.rename_axis(label).set_axis(columns, axis=1)
        for turn in frame, frame.T, frame.T.rename_axis("member"):
            case(save("x-as-index", turn.to_csv), "ensemble", "clean")
            case(save("x-as-index", turn.to_excel, ".xlsx"), "ensemble", "clean")
    again = pd.read_csv(save("twice", WIDE.reset_index().to_csv))
    case(save("twice", again.to_csv), "ensemble", "clean")
    case(save("gzipped", WIDE.to_csv, ".csv.gz"), "ensemble", "clean")
    levels = pd.concat({"u": WIDE}, axis=1, names=["variable", "member"])
    case(save("levels", levels.to_csv), "ensemble", "clean")
    case(save("levels", levels.to_excel, ".xlsx"), "ensemble", "clean")


def summaries():
    mean, sd = WIDE.mean(axis=1), WIDE.std(axis=1)
    for extra in ({"ens_mean": mean, "ens_std": sd}, {"MeanU+2sd": mean + 2 * sd},
                  {"q05": mean - sd, "95%": mean + sd}):
        frame = WIDE.assign(**extra)
        case(save("summary", frame.to_csv), "ensemble", "warns: " + next(iter(extra)))
        case(save("summary", frame.T.to_csv), "ensemble", "warns: " + next(iter(extra)))
    name = save("foreign-summary", WIDE.assign(Mittelwert=mean).to_csv)
    case(name, "ensemble", 'doubts: skip = ["Mittelwert"]')
    case(name, "ensemble", "clean", 'skip = ["Mittelwert"]')
    name = save("coordinate", WIDE.assign(time=3.5).to_csv)
    case(name, "ensemble", 'doubts: skip = ["time"]')
    case(name, "ensemble", "clean", 'skip = ["time"]')
    case(save("total", pd.concat([WIDE, WIDE.agg(["sum"])]).to_csv), "ensemble", "warns: row 7")
    for names in ["p5", "p6", "p10"], ["max_a", "max_b", "c"]:
        case(save("members", WIDE.set_axis(names, axis=1).to_csv), "ensemble", "clean")
    name = save("members", WIDE.set_axis(["a", "b", "max"], axis=1).to_csv)
    case(name, "ensemble", "clean", "skip = []")


def in_every_form(label, frame):
    for turn in frame, frame.T, frame.rename_axis(None):
        yield save(label, turn.to_csv)
    yield save(label, frame.to_excel, ".xlsx")
    yield save(label, frame.stack().to_csv)
    array = xr.DataArray(frame.rename(columns=str), dims=("x", "member"), name="u")
    yield save(label, array.to_netcdf, ".nc")


def odd_names():
    runs = WIDE.set_axis(["run1", "run2", "run3"], axis=1)
    for members in runs, WIDE:
        quantiles = members.join(members.quantile([0.05, 0.5, 0.95], axis=1).T)
        for name in in_every_form("quantiles", quantiles):
            case(name, "ensemble", "warns: '0.95'")
            case(name, "ensemble", "clean", 'skip = ["0.05", 0.5, "0.95"]')
        more = members.join(members.agg(["median", "skew"], axis=1)).assign(cv=0.5, n=3.5)
        for name in in_every_form("statistics", more):
            case(name, "ensemble", "warns: 'cv'")
            case(name, "ensemble", "warns: 'median'", 'skip = ["skew"]')
    for extra in {"X1st.Qu.": 0.5}, {"range": 0.5}, {"Spanne": np.ptp(U, axis=1)}:
        name = save("summary", runs.assign(**extra).to_csv)
        case(name, "ensemble", "warns: " + next(iter(extra)))
    for extra in {"gauge": 0.5}, {"control": U.mean(axis=1)}:
        name, key = save("odd", runs.assign(**extra).to_csv), f'skip = ["{next(iter(extra))}"]'
        case(name, "ensemble", "doubts: " + key)
        case(name, "ensemble", "clean", key)
    for names in ["l", "m", "n"], [0.1, 0.2, 0.3], [0.5, 1, 2]:
        name = save("members", WIDE.set_axis(names, axis=1).T.to_csv)
        case(name, "ensemble", "clean", 'members = "rows"')
    name = save("numbered", pd.DataFrame(np.column_stack([U, X + 5]), X).to_csv)
    case(name, "ensemble", 'warns: "#3"', "skip = [3]")
    case(name, "ensemble", "clean", 'skip = ["#5"]')
    margins = WIDE.reset_index().melt("x").pivot_table("value", "x", "variable", margins=True)
    for turn in margins, margins.T:
        case(save("margins", turn.to_csv), "ensemble", "warns: 'All'")


def parameters():
    for place in 0, len(X):
        frame = pd.DataFrame(U.T, columns=X)
        frame.insert(place, "seed", [617, 29, 900])
        for turn in frame, frame.T, frame.set_axis(NAMES):
            name = save("seed", turn.to_csv)
            case(name, "ensemble", "warns: 'seed'")
            case(name, "ensemble", "clean", 'skip = ["seed"]')
    name = save("seed", pd.DataFrame(U.T).add_prefix("u").assign(k=0.5).to_csv)
    case(name, "ensemble", "clean", 'skip = ["k"]', "x = [0, 1]", 'members = "rows"')
    case(name, "ensemble", "doubts: 'k'", "x = [0, 1]", 'members = "rows"')
    for names in [f"X{x:g}" for x in X], [f"x={x}" for x in X]:
        frame = pd.DataFrame(U.T, [1, 2, 3], names)
        for index in True, False:
            case(save("prefixed", lambda p: frame.to_csv(p, index=index)), "ensemble", "clean")


def long_ensembles():
    melted = WIDE.reset_index().melt("x")
    for label, frame in {
        "melted": melted,
        "shuffled": melted.sample(frac=1, random_state=1),
        "distance": melted.rename(columns={"x": "distance"}),
        "numbered": ARRAY.to_dataframe().reset_index().assign(time=0),
    }.items():
        for index in True, False:
            case(save(label, lambda p: frame.to_csv(p, index=index)), "ensemble", "clean")
    for frame in ARRAY.to_series(), ARRAY.T.to_series(), WIDE.stack(), pd.DataFrame(U, X).unstack():
        case(save("stacked", frame.to_csv), "ensemble", "clean")
        case(save("stacked", frame.to_excel, ".xlsx"), "ensemble", "clean")
    case(save("holed", melted.drop(7).to_csv), "ensemble", "refused: 'b' has no row for")
    name = save("two-values", melted.assign(depth=melted.value * 2).to_csv)
    case(name, "ensemble", "refused: values =")
    case(name, "ensemble", "clean", 'values = "value"')
    name = save("times", xr.concat([ARRAY + 1, ARRAY], DATES[:2]).to_series().to_csv)
    case(name, "ensemble", 'refused: at = { time = "2024-05-31 23:30:00" }')
    case(name, "ensemble", "clean", "at = { time = 2024-05-31T23:45:00 }")


def tables():
    for kind, plain in indexed(pd.DataFrame(np.column_stack([X, U[:, 0]]))):
        for names in ["t", "f"], ["distance", "current"], ["s", "f"], [0, 1]:
            frame = plain.set_axis(names, axis=1)
            for turn in frame, frame.T:
                for name, how in saved_every_way(f"{kind}-{names[0]}", turn):
                    case(name, "table", "right or refused")
                    case(name, "table", "clean", *flags(**how))
    for label, values in itertools.product(("t", "hour", None), ("f", None)):
        series = pd.Series(U[:, 0], pd.Index(X, name=label), name=values)
        case(save("series", series.to_csv), "table", "clean")
    case(save("series", pd.Series(U[:, 0]).to_csv), "table", "doubts: could be an index")
    stations = WIDE.rename_axis(index="t", columns="station").unstack().rename("f")
    name = save("stations", stations.to_csv)
    case(name, "table", 'refused: at = { station = "a" }')
    case(name, "table", "clean", 'at = { station = "a" }')


def dated_tables():
    series = pd.Series(U[:, 0], DATES, name="flow")
    for frame in series, series.rename_axis(None).rename(None), series.reset_index():
        for name in save("dated", frame.to_csv), save("dated", frame.to_excel, ".xlsx"):
            case(name, "table", "refused: " + START)
            case(name, "table", "clean", START)
    for form in "%d.%m.%Y %H:%M", "%m/%d/%y %I:%M %p", "%d %b %Y %H:%M:%S", "%Y/%m/%dT%H:%MZ":
        name = save("dated", lambda p: series.to_csv(p, date_format=form))
        case(name, "table", "clean", "start = 2024-05-31T23:30:00")
    for form in "%Y%m%d%H%M", "%Y%m%d%H%M%S":
        name = save("compact", lambda p: series.to_csv(p, date_format=form))
        case(name, "table", "refused or doubts: start =")
        case(name, "table", "clean", START)
    for index in "time", "date":
        levels = series.rename_axis(index).to_frame().resample("15min").agg(["mean", "count"])
        for name in save("levels", levels.to_csv), save("levels", levels.to_excel, ".xlsx"):
            case(name, "table", "refused: count'", START)
            case(name, "table", "clean", START, 'values = "mean"')
    midnight = pd.date_range("2024-05-01 00:00+02:00", periods=5, freq="15min")
    name = save("zoned", series.set_axis(midnight).to_csv)
    case(name, "table", "clean", 'start = "2024-05-01+02:00"')
    elapsed = xr.Dataset({"flow": ("t", U[:, 0])}, {"t": ("t", 60 * X, {"units": "minutes"})})
    case(save("elapsed", elapsed.to_netcdf, ".nc"), "table", "doubts: f(60*t)")
    case(save("dated", series.to_frame().T.to_csv), "table", "clean", START)
    apart = pd.DataFrame({"date": DATES.date, "time": DATES.time, "flow": U[:, 0]})
    for name in save("apart", apart.to_csv), save("apart", apart.to_excel, ".xlsx"):
        case(name, "table", "clean", START)
    case(save("clock", apart[["time", "flow"]].to_csv), "table", "refused: midnight")
    case(save("elapsed", series.set_axis(DATES - DATES[0]).to_csv), "table", "clean")
    name = save("doubtful", lambda p: series.shift(2, "D").to_csv(p, date_format="%d/%m/%Y %H:%M"))
    case(name, "table", 'refused: dates = "day-first"')
    case(name, "table", "clean", 'dates = "day-first"', 'start = "2024-06-02 23:30"')
    autumn = pd.date_range("2024-10-27 00:30Z", periods=5, freq="15min").tz_convert("Europe/Paris")
    name = save("zoned", series.set_axis(autumn).to_csv)
    case(name, "table", "refused: time zone", 'start = "2024-10-27 02:30"')
    case(name, "table", "clean", 'start = "2024-10-27 02:30+02:00"')
    for units, calendar in (("minutes since 2024-05-01", "proleptic_gregorian"),
                            ("hours since 0001-01-01", "standard"),
                            ("hours since 1900-01-01", "julian"),
                            ("days since 2000-01-01", "noleap")):
        counts = netCDF4.date2num(list(DATES.to_pydatetime()), units, calendar)
        time = "time", counts, {"units": units, "calendar": calendar}
        gauge = xr.Dataset({"flow": ("time", U[:, 0])}, {"time": time})
        name = save(calendar, gauge.to_netcdf, ".nc")
        case(name, "table", "doubts: " + units)
        case(name, "table", "clean", START)


def columns():
    for kind, plain in indexed(pd.DataFrame(U[:, 0])):
        for frame in plain, plain.set_axis(["k"], axis=1), plain.set_axis(["depth"], axis=1):
            for name, how in saved_every_way(f"{kind}-{frame.columns[0]}", frame):
                case(name, "column", "right")
                case(name, "column", "clean", *flags(**how))
    name = save("several", WIDE.to_csv)
    case(name, "column", "refused: values =")
    case(name, "column", "clean", 'values = "a"')
    name = save("commas", lambda p: WIDE.a.to_csv(p, index=False, sep=";", decimal=","))
    case(name, "column", "refused: decimal")
    case(name, "column", "clean", 'decimal = ","')
    for first in np.nan, "about 0.3":
        frame = pd.DataFrame({"site": NAMES, "k": [first, 0.5, 0.7]})
        for part in frame, frame.k:
            name = save("lost", lambda p: part.to_csv(p, index=False))
            case(name, "column", "refused or doubts: row 2")
    name = save("holed", pd.Series([0.5, np.nan, 0.7], name="k").to_csv)
    case(name, "column", "refused: is empty")
    case(save("labelled", WIDE.a.set_axis(list("ijklm")).to_csv), "column", "clean")
    case(save("dated", WIDE.a.set_axis(DATES).to_csv), "column", "clean")
    case(save("list", lambda p: np.save(p, U[:, 0]), ".npy"), "column", "clean")
    case(save("list", ARRAY.to_netcdf, ".nc"), "column", "clean", 'at = { member = "#1" }')


def workbooks():
    def sheets(path):
        with pd.ExcelWriter(path) as book:
            (WIDE + 1).to_excel(book, "Old")
            WIDE.to_excel(book, "New", startrow=2, startcol=2)
    name = save("sheets", sheets, ".xlsx")
    case(name, "ensemble", "refused: sheet =")
    case(name, "ensemble", "clean", 'sheet = "New"')
    book = openpyxl.load_workbook(save("formula", WIDE.to_excel, ".xlsx"))
    book.active["C3"] = "=B3+0.36"
    case(save("formula", book.save, ".xlsx"), "ensemble", "refused: never calculated")


def variable(label, kind, write, form="NETCDF4", members=3, **options):
    def create(path):
        with netCDF4.Dataset(path, "w", format=form) as file:
            file.createDimension("member", members)
            file.createDimension("x", len(X))
            file.createVariable("x", "f8", "x")[:] = X
            file.createVariable("member", "i4", "member")[:] = range(3)
            u = file.createVariable("u", kind, ("member", "x"), **options)
            if kind[-2] != "f":
                u.scale_factor = 0.02 if kind == "i1" else 0.01
                u.add_offset = -0.01 if kind == "i1" else 0.0
            write(u)
    return save(f"{label}-{kind[-2:]}-{form}", create, ".nc")


def writing(values, rows=slice(None), **attributes):
    def write(u):
        u[rows] = values[rows]
        u.setncatts(attributes)
    return write


def all_but_one(u):
    u[:2] = U.T[:2]
    u[2, 1:] = U.T[2, 1:]


def netcdf_gaps():
    holed = np.ma.masked_array(U.T, U.T == U[1, 1])
    kinds = "u1 i2 u2 i4 u4 i8 u8 f4 f8".split()
    for form, kind in itertools.product(("NETCDF4", "NETCDF3_64BIT_DATA"), kinds):
        case(variable("whole", kind, writing(U.T), form), "ensemble", "clean")
        case(variable("holed", kind, all_but_one, form), "ensemble", "refused: default fill")
    case(variable("holed", "i1", all_but_one), "ensemble", "refused: default fill")
    chunks = {"chunksizes": (1, 2), "zlib": True}
    case(variable("big", ">f8", writing(U.T), endian="big", **chunks), "ensemble", "clean")
    for options in chunks, {**chunks, "fill_value": False}, {"members": None}:
        name = variable("unwritten", "f8", writing(U.T, slice(2)), **options)
        case(name, "ensemble", "refused: row 3, column 1 (that part was never written)")
    case(variable("unwritten", "f8", lambda u: None), "ensemble", "refused: never written")
    spare = ARRAY.pad(member=(0, 2))
    marks = {"u": {"_FillValue": -9999}}
    for turn in spare, spare.T:
        name = save("spare", lambda p: turn.to_netcdf(p, encoding=marks), ".nc")
        case(name, "ensemble", 'refused: skip = ["#4", "#5"]')
        case(name, "ensemble", "clean", 'skip = [4, "#5"]')
    marked = holed.filled(-9999)
    case(variable("marked", "f4", writing(marked)), "ensemble", "doubts: -9999")
    case(variable("marked", "i2", writing(holed.filled(-99.99))), "ensemble", "doubts: -9999")
    case(save("marked", WIDE.mask(WIDE > 1.3, -9999).to_csv), "ensemble", "doubts: -9999")
    case(variable("marked", "f4", writing(marked), fill_value=-9999), "ensemble", "refused: _Fill")
    for key, value in {"missing_value": -9999.0, "valid_min": 0.0, "valid_range": [0, 9]}.items():
        case(variable(key, "f4", writing(marked, **{key: value})), "ensemble", "refused: " + key)
    case(variable("limited", "f4", writing(U.T, valid_max=U.max())), "ensemble", "clean")


def netcdf_slices():
    depths = xr.concat([ARRAY + 1, ARRAY], "depth")
    depths["depth"] = np.float32([0.1, 0.3])
    whole = xr.concat([depths + 2, depths, depths + 4], DATES[:3])
    whole.depth.encoding["dtype"] = "f4"
    chosen = 'at = { time = "2024-05-31 23:45", depth = 0.3 }'
    for order in list(itertools.permutations(whole.dims))[::5]:
        turned = whole.transpose(*order)
        for options in ({"format": "NETCDF3_64BIT", "unlimited_dims": order[:1]}, {},
                        {"encoding": {"u": {"zlib": True, "chunksizes": (2, 2, 2, 2)}}}):
            name = save("slices", lambda p: turned.to_netcdf(p, **options), ".nc")
            case(name, "ensemble", "refused: at = { time = 0, depth = 0.1 }")
            case(name, "ensemble", "clean", chosen)
    case(name, "ensemble", "clean", 'at = { time = 15, depth = "#2" }')
    case(name, "ensemble", "refused: '0.1', '0.3'", "at = { time = 15, depth = 2 }")
    for form in "NETCDF4", "NETCDF4_CLASSIC", "NETCDF3_CLASSIC":
        named = xr.DataArray(WIDE.assign(mean=1.0), dims=("x", "station"), name="u")
        name = save("labels", lambda p: named.to_netcdf(p, format=form), ".nc")
        case(name, "table", "clean", 'at = { station = "a" }')
        case(name, "ensemble", "warns: 'mean'")
    case(save("bare", ARRAY.drop_vars("x").to_netcdf, ".nc"), "ensemble", "clean", "x = [0, 1]")
    frame = pd.DataFrame({"hour": X, "flow": U[:, 0]})
    case(save("frame", frame.to_xarray().to_netcdf, ".nc"), "table", "clean")


def foreign_files():
    name = save("matlab", lambda p: scipy.io.savemat(p, {"u": U}), ".mat")
    case(name, "table", "refused: MATLAB")
    case(save("pickle", WIDE.to_pickle, ".pkl"), "ensemble", "refused: pickle")
    case(save("packed", WIDE.to_csv, ".csv.bz2"), "ensemble", "refused: unpack")
    with open(save("packed", ARRAY.to_netcdf, ".nc"), "rb") as file:
        packed = gzip.compress(file.read())
    for content, word in (packed, "gunzip"), (gzip.compress(WIDE.to_csv().encode())[:-9], "trunc"):
        name = save("packed", np.frombuffer(content, "u1").tofile, ".gz")
        case(name, "ensemble", "refused: " + word)


for write_cases in (wide_ensembles, summaries, odd_names, parameters, long_ensembles, tables,
                    dated_tables, columns, workbooks, netcdf_gaps, netcdf_slices, foreign_files):
    write_cases()
