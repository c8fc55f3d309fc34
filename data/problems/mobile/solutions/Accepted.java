// expect: AC
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.StreamTokenizer;

public class Accepted {
  static StreamTokenizer tokens = new StreamTokenizer(new InputStreamReader(System.in));
  static int[] weight = new int[4002], under = new int[4002];
  static long[] lean = new long[2001];
  static long total;

  static int next() throws IOException {
    tokens.nextToken();
    return (int) tokens.nval;
  }

  static long weigh(int rod) {
    if (rod == 0) return 0;
    long left = weight[2 * rod] + weigh(under[2 * rod]), right = weight[2 * rod + 1] + weigh(under[2 * rod + 1]);
    total += Math.abs(lean[rod] = left - right);
    return left + right;
  }

  static long cheapest(int rod, long load) {
    if (rod == 0) return 0;
    long left = Math.abs(lean[rod] + load) + cheapest(under[2 * rod], load);
    return Math.min(left, Math.abs(lean[rod] - load) + cheapest(under[2 * rod + 1], load)) - Math.abs(lean[rod]);
  }

  public static void main(String[] args) throws IOException {
    int hooks = 2 * next() + 2;
    for (int hook = 2; hook < hooks; hook++) {
      weight[hook] = next();
      under[hook] = next();
    }
    long best = Long.MAX_VALUE;
    for (int hook = 2; hook < hooks; hook++) {
      int moved = under[hook];
      total = under[hook] = 0;
      long load = weigh(moved);
      weigh(1);
      best = Math.min(best, total + cheapest(1, load));
      under[hook] = moved;
    }
    System.out.println(best);
  }
}
