package io.epistream.engine.internal.ids;

import io.epistream.engine.internal.store.SurveillanceStore;
import io.epistream.engine.internal.store.SurveillanceStore.Slot;
import io.epistream.models.internal.state.StateReader;
import io.epistream.models.internal.state.StateWriter;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.commons.codec.digest.MurmurHash3;
import org.jspecify.annotations.Nullable;

/**
 * The ids that a location has counted. A stored key for each would cost a write and a changelog
 * record an event. So an id is kept as 64 bits of its MurmurHash3, in memory, and stored in blocks;
 * the last block is part of the open day, which is written once a commit.
 *
 * <p>A new id is taken for a repeat with probability n / 2^64, where the location has n in its
 * window. When memory is spent, ids go under keys of their own, as case records always do.
 */
public final class IdIndex {
  private static final int BLOCK_VERSION = 1;
  private static final int ID_BYTES = Long.BYTES + Integer.BYTES;

  /** The open block is copied with every event, and a full one costs a write. */
  private static final int BLOCK_IDS = 32;

  private static final int NONE = Integer.MIN_VALUE;

  private final SurveillanceStore store;
  private final String key;
  private final IdBudget budget;
  private byte[] openBlock = new byte[0];
  private long firstBlock;
  private long nextBlock;

  /** The latest period of any id under a key of its own name, and of its hash. */
  private int latestNamed = NONE;

  private int latestHashed = NONE;
  private @Nullable IdTable table;
  private long taken;

  public IdIndex(SurveillanceStore store, String key, IdBudget budget) {
    this.store = store;
    this.key = key;
    this.budget = budget;
  }

  public void read(StateReader in) {
    openBlock = in.getBytes();
    firstBlock = in.getLong();
    nextBlock = in.getLong();
    latestNamed = in.getBoolean() ? in.getInt() : NONE;
    latestHashed = in.getBoolean() ? in.getInt() : NONE;
  }

  public void write(StateWriter out) {
    out.putBytes(openBlock).putLong(firstBlock).putLong(nextBlock);
    for (int latest : new int[] {latestNamed, latestHashed}) {
      out.putBoolean(latest != NONE);
      if (latest != NONE) {
        out.putInt(latest);
      }
    }
  }

  /**
   * Notes that ids up to a period may be under keys of their own, as the first release kept all.
   */
  public void mayBeNamedThrough(int period) {
    latestNamed = Math.max(latestNamed, period);
  }

  /** Returns what {@link SeenIds} holds of an id; null if it is new or has left the window. */
  public byte @Nullable [] find(String id, int firstPeriod) {
    long hash = hash(id);
    int period = table().get(hash);
    if (period >= firstPeriod) {
      return SeenIds.value(period);
    }
    byte[] named = latestNamed >= firstPeriod ? unexpired(SeenIds.key(key, id), firstPeriod) : null;
    return named == null && latestHashed >= firstPeriod
        ? unexpired(hashedKey(hash), firstPeriod)
        : named;
  }

  public void add(String id, int period) {
    IdTable known = table();
    if (!budget.take(1)) {
      putNamed(id, period, SeenIds.value(period));
      return;
    }
    taken++;
    long hash = hash(id);
    known.put(hash, period);
    openBlock = Arrays.copyOf(openBlock, openBlock.length + ID_BYTES);
    ByteBuffer.wrap(openBlock, openBlock.length - ID_BYTES, ID_BYTES).putLong(hash).putInt(period);
    if (openBlock.length == BLOCK_IDS * ID_BYTES) {
      store.put(
          Slot.SEGMENT,
          blockKey(nextBlock++),
          new StateWriter(BLOCK_VERSION).putBytes(openBlock).toBytes());
      openBlock = new byte[0];
    }
  }

  public void putNamed(String id, int period, byte[] value) {
    store.put(Slot.ID, SeenIds.key(key, id), value);
    mayBeNamedThrough(period);
  }

  /** Deletes the oldest blocks, as long as all their ids are before a period. */
  public void expire(int firstPeriod) {
    while (firstBlock < nextBlock && latestPeriod(block(firstBlock)) < firstPeriod) {
      store.put(Slot.SEGMENT, blockKey(firstBlock++), null);
    }
    // The table cannot delete, so it is read again once a quarter of it is dead.
    if (4 * stored() < 3 * taken) {
      release();
    }
  }

  public void delete() {
    store.deleteUnder(Slot.ID, key);
    store.deleteUnder(Slot.SEGMENT, key + "/ids");
    openBlock = new byte[0];
    firstBlock = 0;
    nextBlock = 0;
    latestNamed = NONE;
    latestHashed = NONE;
    release();
  }

  /** Frees the memory. The ids are read again when one is next looked for. */
  public void release() {
    budget.giveBack(taken);
    taken = 0;
    table = null;
  }

  /**
   * Reads the blocks; if this process has less room than the one that wrote them, turns them into
   * keys.
   */
  private IdTable table() {
    if (table != null) {
      return table;
    }
    var read = new IdTable();
    if (budget.take(stored())) {
      taken = stored();
      forEachId(read::put);
    } else {
      forEachId(
          (hash, period) -> {
            store.put(Slot.ID, hashedKey(hash), SeenIds.value(period));
            latestHashed = Math.max(latestHashed, period);
          });
      store.deleteUnder(Slot.SEGMENT, key + "/ids");
      firstBlock = nextBlock;
      openBlock = new byte[0];
    }
    table = read;
    return read;
  }

  private void forEachId(BiConsumer<Long, Integer> action) {
    for (long number = firstBlock; number <= nextBlock; number++) {
      ByteBuffer ids = ByteBuffer.wrap(number == nextBlock ? openBlock : block(number));
      while (ids.hasRemaining()) {
        action.accept(ids.getLong(), ids.getInt());
      }
    }
  }

  private long stored() {
    return (nextBlock - firstBlock) * BLOCK_IDS + openBlock.length / ID_BYTES;
  }

  private byte[] block(long number) {
    return new StateReader(
            Objects.requireNonNull(store.get(Slot.SEGMENT, blockKey(number))), BLOCK_VERSION)
        .getBytes();
  }

  private byte @Nullable [] unexpired(String idKey, int firstPeriod) {
    byte[] value = store.get(Slot.ID, idKey);
    return value == null || SeenIds.isExpired(value, firstPeriod) ? null : value;
  }

  private String blockKey(long number) {
    return key + "/ids/" + number;
  }

  /** No id starts with a space, since names are stripped. */
  private String hashedKey(long hash) {
    return SeenIds.key(key, " " + Long.toHexString(hash));
  }

  private static int latestPeriod(byte[] block) {
    ByteBuffer ids = ByteBuffer.wrap(block);
    return IntStream.range(0, block.length / ID_BYTES)
        .map(i -> ids.getInt(i * ID_BYTES + Long.BYTES))
        .max()
        .orElse(NONE);
  }

  private static long hash(String id) {
    return MurmurHash3.hash128x64(id.getBytes(StandardCharsets.UTF_8))[0];
  }
}
