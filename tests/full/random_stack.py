"""Random scenarios spread over layers, tables and settings, with the winning place of each key."""

import datetime
import random

TEAMS = ["api", "web", "ops"]
ITEMS = [f"r{j}" for j in range(7)]
NAMED_BY = ("id", "team", "name")


def name_of(entry):
    """What a dotted key calls an entry of a list, or None."""
    if not isinstance(entry, dict):
        return None
    if "efficiency" in entry and "from" in entry:
        return f"{entry['from']}.{entry['to']}"
    return next((entry[key] for key in NAMED_BY if key in entry), None)


class Number:
    """A figure of the scenario, which any layer may draw again."""

    def __init__(self, draw):
        self.draw = draw


class Stack:
    """Writes its files. `places` has the winning (file, line, text) of each key; several for a
    list."""

    def __init__(self, seed, folder):
        self.random = random.Random(seed)
        self.folder = folder
        self.places = {}
        self.numbers = {}
        self.releases = ["Q1", "Q2", "Q3"] if seed % 2 else []
        self.dated = self.chance()
        self.tabled = []
        whole = self.scenario()
        self.write_yaml("layer0.yaml", whole)
        self.top = "layer0.yaml"
        for depth in range(1, self.random.randint(1, 4)):
            layer = {"extends": self.top, **(self.some_of(whole) or {}), **self.row_changes()}
            self.top = f"layer{depth}.yaml"
            self.write_yaml(self.top, layer)
        self.settings = []
        for key in self.random.choices(sorted(self.numbers), k=self.random.randint(0, 6)):
            text = self.numbers[key].draw()
            self.settings += ["--set", f"{key}={text}"]
            self.places[key] = [(f"--set {key}", 1, text)]

    def chance(self, share=0.5):
        return self.random.random() < share

    def number(self, least, most, places=2, suffix=""):
        scale = 10 ** places
        return Number(lambda: "{:g}{}".format(
            self.random.randint(round(least * scale), round(most * scale)) / scale, suffix))

    def date(self, day, leeway=0):
        first = datetime.date(2027, 1, 4)
        return Number(lambda: str(first + datetime.timedelta(day + self.random.randint(0, leeway))))

    def maybe(self, **keys):
        return {key: value for key, value in keys.items() if self.chance(0.6)}

    def length(self, index):
        if not self.dated:
            return {"days": self.number(40, 60, 0)}
        start = 91 * index
        return {"start": self.date(start, 5), "end": self.date(start + 70, 10),
                **self.maybe(holidays=[self.date(start + 30).draw(), self.date(start + 45).draw()],
                             weekend=["fri", "sat"])}

    def teams(self):
        if self.chance(0.3):
            return self.table("teams", ["id", "people", "availability", "days_off"], [
                [team, self.number(2, 6, 0), self.number(0.5, 1), self.number(1, 9)]
                for team in TEAMS])
        away = {"away": [{"from": "2027-02-01", "to": "2027-02-12"}]} if self.dated else {}
        shares = {"availability": self.number(50, 99, 0, "%"), "days_off": self.number(1, 9)}
        return [{"id": "api", "people": self.number(2, 6), **self.maybe(**shares)},
                {"id": "web", "people": self.number(2, 6, 0), "capacity": self.number(50, 90)},
                {"id": "ops", **self.maybe(**shares), "members": [
                    {"name": "first", "days": self.number(20, 40), **away},
                    {"name": "second", "availability": self.number(0.3, 0.9)}]}]

    def requirements(self):
        revenue, score = self.number(1, 300), self.number(1, 9, 1)
        effort = self.number(1, 30)
        if self.chance():
            rows = [[item, "" if item in ("r5", "r6") else revenue, effort, effort, effort, score,
                     score, "Debt" if j % 2 else "New", "r6" if item == "r0" else ""]
                    for j, item in enumerate(ITEMS)]
            rows[1][2] = "M"
            rows[2][3] = "3h 30min"
            table = self.table("requirements", ["id", "revenue", *TEAMS, "reach", "impact", "theme",
                                                "requires"], rows)
            return {**table, "attributes": ["reach", "impact", "theme"],
                    "labels": {"effort": {"M": effort}},
                    **self.maybe(effort_unit=self.random.choice(["hours", "weeks"]),
                                 effort_factor=self.number(0.5, 2),
                                 hours_per_day=self.number(6, 8, 1))}
        entries = [{"id": item, "revenue": revenue, "effort": dict.fromkeys(TEAMS, effort),
                    "attributes": {"reach": score, "impact": score,
                                   "theme": "Debt" if j % 2 else "New"}}
                   for j, item in enumerate(ITEMS)]
        del entries[5]["revenue"]
        # The tight form folds a requirement that earns nothing into the one that needs it.
        entries[6]["revenue"] = self.number(-9, -1)
        entries[0]["requires"] = ["r6"]
        entries[3].update(self.maybe(excludes=["r4"], requires_any=["r1", "r2"], fixed="out"))
        if self.releases:
            entries[1]["revenue"] = dict.fromkeys(self.releases[:2], revenue)
            entries[2].update(self.maybe(not_before="Q2", by="Q3", after=["r1"]))
        return entries

    def packages(self):
        bonus, effort = self.number(-20, 90), self.number(-9, 9)
        if self.chance(0.3):
            return self.table("packages", ["id", "requirements", "bonus", *TEAMS],
                              [["suite", "r0", bonus, effort, "", ""],
                               ["suite", "r1", "", "", effort, ""]])
        return [{"id": "suite", "requirements": ["r0", "r1"], "bonus": bonus,
                 "effort": {"api": effort, "web": effort}}]

    def rules(self):
        scope = self.random.choice([{}, {"by": "Q2"}, {"release": "Q2"}, {"each_release": "true"}])
        scope = scope if self.releases else {}
        soft = {"penalty": self.number(1, 50)}
        return [{"id": "debt", "where": {"theme": ["Debt"]}, "measure": "effort", **scope,
                 "at_least": self.number(5, 40, 0, "%"), **self.maybe(team="web", **soft)},
                {"id": "few", "of": ["r1", "r2", "r4"], "exactly": self.number(1, 3, 0), **scope},
                {"id": "own", "weights": {"r1": self.number(1, 5), "r3": self.number(-5, -1)},
                 "at_least": self.number(-9, -1), "at_most": self.number(1, 4),
                 **self.maybe(**soft)},
                {"id": "sum", "measure": self.random.choice(["revenue", "reach"]), **scope,
                 "at_most": self.number(10, 200), **self.maybe(**soft)}]

    def progress(self):
        last = 100 if self.releases else 30
        when = ({"date": self.date(10, last)} if self.dated
                else {"days_elapsed": self.number(1, last, 0)})
        return {**when, **self.maybe(
            done=["r4"], capacity={"web": self.number(10, 40)},
            remaining={"r0": self.number(10, 90, 0, "%"), "r1": {"web": self.number(1, 40)}},
            spent={"r1": {"web": self.number(1, 9)}})}

    def scenario(self):
        share = self.number(0.3, 0.9)
        whole = {"period": self.length(0)}
        if self.releases:
            whole = {"releases": [{"id": name, **self.length(t), "weight": share}
                                  for t, name in enumerate(self.releases)],
                     **self.maybe(carry_over="true")}
            whole["releases"][1]["teams"] = {"api": {"people": self.number(2, 6)}}
        value = self.random.choice([{"product": ["reach", "impact"]},
                                    {"sum": dict.fromkeys(["reach", "impact"], share)}])
        pairs = [{"from": "api", "to": "web", "efficiency": share},
                 {"from": "ops", "to": "web", "efficiency": self.number(0, 1, 0)}]
        offers = [{"team": team, "cost_per_day": self.number(1, 9),
                   "max_days": self.number(5, 40, 0), **self.maybe(efficiency=share)}
                  for team in TEAMS[:2]]
        return {
            **whole, "teams": self.teams(), "requirements": self.requirements(), "value": value,
            "uncertainty": {"effort": self.random.choice(
                [share, {"low": "0.9", "high": self.number(1.1, 2)}])},
            "transfers": self.maybe(efficiency=share, unit=self.number(0.5, 5, 1), pairs=pairs),
            **self.maybe(
                packages=self.packages(), rules=self.rules(), progress=self.progress(),
                hiring={"offers": offers, **self.maybe(budget=self.number(50, 500))},
                deadline={"max_extra_days": self.number(1, 9, 0),
                          "cost_per_day": self.number(1, 30)},
                baseline={"selected": ["r1", "r2"], "change_cost": self.number(1, 9)},
                robust={"budget": self.number(1, 9, 0), **self.maybe(
                    overrun=share, requirements=[{"id": "r2", "overrun": share}])})}

    def table(self, section, header, rows):
        file = f"{section}.csv"
        lines = [",".join(header)]
        for row in rows:
            cells = [cell.draw() if isinstance(cell, Number) else cell for cell in row]
            lines.append(",".join(cells))
            for column, cell, text in zip(header[1:], row[1:], cells[1:]):
                group = ("effort." if column in TEAMS else
                         "attributes." if column in ("reach", "impact", "theme") else "")
                key = f"{section}.{row[0]}.{group}{column}"
                if text:
                    self.places.setdefault(key, []).append((file, len(lines), text))
                if isinstance(cell, Number) and section != "packages":
                    self.numbers[key] = cell
        (self.folder / file).write_text("\n".join(lines) + "\n")
        self.tabled.append(section)
        return {"file": file}

    def row_changes(self):
        if "requirements" not in self.tabled or self.chance():
            return {}
        return {"requirements": [{"id": item, "revenue": self.number(1, 300),
                                  "effort": {"web": self.number(1, 30)}}
                                 for item in self.random.sample(ITEMS[:5], 2)]}

    def some_of(self, value, key=""):
        """A layer that sets some numbers again, or None."""
        if isinstance(value, Number):
            return value if self.chance(0.25) else None
        if isinstance(value, dict):
            kept = {k: part for k, v in value.items() if (part := self.some_of(v, k))}
            names = {k: value[k] for k in (*NAMED_BY, "from", "to") if k in value}
            return {**names, **kept} if kept else None
        if key == "members":
            return value if self.chance(0.25) else None
        if isinstance(value, list):
            return [part for entry in value if (part := self.some_of(entry))] or None
        return None

    def write_yaml(self, file, document):
        lines = ["# " + file] * self.random.randint(0, 3)
        places = {}

        def write(lead, value, key, depth):
            if isinstance(value, dict):
                lines.append(lead + ("" if value else " {}"))
                is_range = value.keys() == {"from", "to"}
                for name, part in value.items():
                    # A member stands for a person in the team's `members`.
                    inner = (key if is_range else key.rpartition(".")[0] if name == "name"
                             else f"{key}.{name}")
                    write(f"{'  ' * depth}{name}:", part, inner, depth + 1)
            elif isinstance(value, list):
                lines.append(lead)
                for entry in value:
                    write("  " * depth + "-", entry,
                          f"{key}.{name_of(entry)}" if name_of(entry) else key, depth + 1)
            else:
                text = value.draw() if isinstance(value, Number) else value
                lines.append(f"{lead} {text}")
                places.setdefault(key, []).append((file, len(lines), text))
                if isinstance(value, Number):
                    self.numbers[key] = value

        for name, section in document.items():
            write(name + ":", section, name, 1)
        self.places.update(places)
        (self.folder / file).write_text("\n".join(lines) + "\n")
