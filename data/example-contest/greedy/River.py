import sys

lead = tax = 0
for area in sorted(map(int, sys.stdin.read().split()[1:])):
    print(area, "f" if lead > 0 else "a")
    lead += -area if lead > 0 else area
    tax += abs(lead)
print(tax)
