package io.epistream.app.internal.input;

import io.epistream.connectors.internal.files.Batch;
import io.epistream.connectors.internal.files.Withdrawals;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.schemas.Notification;
import java.io.PrintWriter;
import java.util.List;

/** Files that hold every case of their diseases, so that any others are withdrawn. */
final class FullExport {
  private FullExport() {}

  /** Returns an export's events, and those that withdraw what it no longer has. */
  static Batch withWithdrawals(Batch export, Settings settings, String cluster, PrintWriter err)
      throws InterruptedException {
    List<Notification> withdrawn = withdrawals(settings, cluster, export);
    if (!withdrawn.isEmpty()) {
      err.println(
          "Withdrawing "
              + withdrawn.size()
              + " earlier counts or records that the files no longer have.");
    }
    return export.plus(withdrawn);
  }

  /** Compares the export with all that the topic still holds. */
  private static List<Notification> withdrawals(Settings settings, String cluster, Batch export)
      throws InterruptedException {
    var withdrawals = new Withdrawals(export);
    SentNotifications.forEach(settings, cluster, withdrawals::see);
    return withdrawals.events();
  }
}
