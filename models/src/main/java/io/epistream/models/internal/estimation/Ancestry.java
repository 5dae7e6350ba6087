package io.epistream.models.internal.estimation;

import java.util.Arrays;

/**
 * Which hypotheses came from which, and with what weight. Walking it backwards gives the
 * probability of each earlier one in the light of all the counts (Kim, 1994).
 */
final class Ancestry {
  private static final int INITIAL_LINKS = 2048;

  private int[] ends = new int[2 * INITIAL_LINKS];
  private double[] weights = new double[INITIAL_LINKS];
  private int links;
  private int nodes;

  int newNode() {
    return nodes++;
  }

  /** Records a flow of weight. All flows into a node are recorded before any out of it. */
  void link(int from, int to, double weight) {
    if (links == weights.length) {
      weights = Arrays.copyOf(weights, 2 * links);
      ends = Arrays.copyOf(ends, 4 * links);
    }
    ends[2 * links] = from;
    ends[2 * links + 1] = to;
    weights[links++] = weight;
  }

  /** Adds some weight of a hypothesis to the one in a slot, or copies it into an empty slot. */
  void pour(Hypothesis source, double weight, Hypothesis[] slots, int slot) {
    if (slots[slot] == null) {
      slots[slot] = source.copy();
      slots[slot].weight = weight;
      slots[slot].node = newNode();
    } else {
      slots[slot].merge(source, weight);
    }
    link(source.node, slots[slot].node, weight);
  }

  /** Returns the probability of every node, given the final hypotheses. */
  double[] smooth(Iterable<Hypothesis> last) {
    double[] inflow = new double[nodes];
    double[] probabilities = new double[nodes];
    for (int link = 0; link < links; link++) {
      inflow[ends[2 * link + 1]] += weights[link];
    }
    last.forEach(hypothesis -> probabilities[hypothesis.node] += hypothesis.weight);
    for (int link = links - 1; link >= 0; link--) {
      int to = ends[2 * link + 1];
      probabilities[ends[2 * link]] += probabilities[to] * weights[link] / inflow[to];
    }
    return probabilities;
  }
}
