// expect: AC
program mobile;
var
  weight, under: array[0..2000, 0..1] of longint;
  load, lean: array[0..2000] of int64;
  n, rod, side, moved: longint;
  total, best, extra: int64;

function weigh(rod: longint): int64;
var left, right: int64;
begin
  if rod = 0 then exit(0);
  left := weight[rod, 0] + weigh(under[rod, 0]);
  right := weight[rod, 1] + weigh(under[rod, 1]);
  lean[rod] := left - right;
  total := total + abs(left - right);
  load[rod] := left + right;
  weigh := left + right;
end;

procedure hang(rod: longint; above: int64);
var side: longint; cost: int64;
begin
  for side := 0 to 1 do begin
    cost := above - abs(lean[rod]) + abs(lean[rod] + (1 - 2 * side) * extra);
    if under[rod, side] <> 0 then hang(under[rod, side], cost)
    else if cost < best then best := cost;
  end;
end;

begin
  read(n);
  for rod := 1 to n do read(weight[rod, 0], under[rod, 0], weight[rod, 1], under[rod, 1]);
  best := high(int64);
  extra := 0;
  for rod := 1 to n do
    for side := 0 to 1 do begin
      // With no rod on this end, nothing is taken off, which tries the mobile as it hangs.
      moved := under[rod, side];
      under[rod, side] := 0;
      total := 0;
      extra := weigh(moved);
      weigh(1);
      hang(1, total);
      under[rod, side] := moved;
    end;
  writeln(best);
end.
