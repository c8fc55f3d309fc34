import sys

secret = int(open(sys.argv[1]).read())
for asked in range(8):
    kind, number = input().split()
    if kind == "!":
        break
    print(">" if secret > int(number) else "<=", flush=True)
assert kind == "!", "too many questions"
assert int(number) == secret, f"the number was {secret}"
