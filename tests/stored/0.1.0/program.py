"""A program written against the documented API of 0.1.0. Run it in this folder."""

import json

import pyarrow as pa

import compliance_engine as engine

rules = engine.load_rules(["fcc", "rss-102@6"], as_of="2026-01-01", rules_dirs=())
device = engine.load_device("gateway.json", distance="30 cm")
result = engine.check(device, rules, tier="both", margin="1 dB", all_combinations=True)
print(result.verdict, result.device, sorted(result.to_dict())[:5])
for each in result.assessments:
    print(each.ruleset, each.version, each.tier, each.verdict, each.rule, each.margin_met)
    print(f"{each.ratio:.4f} {each.limit_ratio:.4f}", list(each.needs), len(each.sha256))
    for found in each.findings:
        if found.rule in ("mpe", "reference-level") and not found.combined:
            print(found.kind, found.transmitters, found.status, found.decisive, found.region)
            print(f"{found.value.value:.5f} {found.value.unit} {found.limit.value:.4f}")
            print(f"{found.frequency.value:.0f} {found.frequency.unit} {found.ratio:.5f}")

for unknown in ("distance", "gain", "power"):
    solved = engine.solve(device, rules, unknown=unknown, tier="general")
    for each in (*solved.solutions, *solved.strictest):
        print(each.ruleset, each.transmitter, f"{each.at_limit.value:.2f} {each.at_limit.unit}")
        print(f"{each.compliant.value:.2f} {each.compliant.unit}")

sheet = engine.load_device("sheet.csv", alternatives=True, columns=["Channel=ignore"], sheet=None)
print(engine.check(sheet, engine.load_rules("fcc@2021")).verdict)

with open("gateway.json", encoding="utf-8") as file:
    data = json.load(file)
print(engine.check(engine.load_device(data), rules).verdict)
data["transmitters"][0]["gain"] = "3 dB"
try:
    engine.load_device(data)
except engine.InputError as error:
    for each in error.diagnostics:
        print(each.code, bool(each.message), bool(each.fix), each.file, each.line, each.path)

table = pa.table({"device": ["a", "b"], "frequency (MHz)": [900, 2450], "Lvl": [20, 40]})
verdicts = engine.check_table(
    table, rules, tier="general", distance="20 cm", columns=["Lvl=eirp (dBm)"]
)
for row in verdicts.to_pylist():
    print(*(row[key] for key in ("device", "ruleset", "version", "tier", "verdict", "rule")))
    print(f"{row['ratio']:.4f}", row["message"])
