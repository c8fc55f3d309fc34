// expect: AC
use std::io::Read;

struct Mobile {
    ends: Vec<[(i64, usize); 2]>,
    lean: Vec<i64>,
}

impl Mobile {
    /// The weight and the total difference of a rod and all under it.
    fn weigh(&mut self, rod: usize) -> (i64, i64) {
        if rod == 0 {
            return (0, 0);
        }
        let [left, right] = self.ends[rod].map(|(weight, under)| {
            let (load, total) = self.weigh(under);
            (weight + load, total)
        });
        self.lean[rod] = left.0 - right.0;
        (left.0 + right.0, left.1 + right.1 + self.lean[rod].abs())
    }

    /// The least that hanging `load` somewhere under this rod adds to the total.
    fn cheapest(&self, rod: usize, load: i64) -> i64 {
        if rod == 0 {
            return 0;
        }
        let cost = |end: usize, extra: i64| (self.lean[rod] + extra).abs() + self.cheapest(self.ends[rod][end].1, load);
        cost(0, load).min(cost(1, -load)) - self.lean[rod].abs()
    }
}

fn main() {
    let mut text = String::new();
    std::io::stdin().read_to_string(&mut text).unwrap();
    let numbers: Vec<usize> = text.split_whitespace().map(|token| token.parse().unwrap()).collect();
    let mut ends = vec![[(0, 0); 2]];
    ends.extend(numbers[1..].chunks(4).map(|rod| [(rod[0] as i64, rod[1]), (rod[2] as i64, rod[3])]));
    let mut mobile = Mobile { lean: vec![0; ends.len()], ends };
    let mut best = i64::MAX;
    for hook in 2..2 * mobile.ends.len() {
        let moved = std::mem::take(&mut mobile.ends[hook / 2][hook % 2].1);
        let (load, own) = mobile.weigh(moved);
        best = best.min(own + mobile.weigh(1).1 + mobile.cheapest(1, load));
        mobile.ends[hook / 2][hook % 2].1 = moved;
    }
    println!("{best}");
}
