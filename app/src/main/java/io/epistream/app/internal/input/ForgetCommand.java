package io.epistream.app.internal.input;

import io.epistream.app.internal.cli.ConfigOption;
import io.epistream.app.internal.cli.UsageException;
import io.epistream.app.internal.topics.BrokersOption;
import io.epistream.engine.internal.counting.Fault;
import io.epistream.engine.internal.counting.Validator;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.schemas.Notification;
import io.epistream.schemas.internal.Terminal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code epistream forget}. */
@Command(
    name = "forget",
    description =
        "Makes the running service forget a location, such as a mistyped one: its counts and ids go, its alerts resolve, and it leaves the dashboard. With --all, it forgets a whole disease, so that the right files can be loaded afresh.")
public final class ForgetCommand implements Callable<Integer> {

  @Spec private CommandSpec spec;
  @Mixin private ConfigOption config;
  @Mixin private BrokersOption brokers;

  @Option(names = "--disease", required = true, paramLabel = "NAME", description = "The disease.")
  private String disease = "";

  @Option(
      names = "--location",
      paramLabel = "NAME",
      description = "The location, spelt as the dashboard shows it.")
  private @Nullable String location;

  @Option(names = "--all", description = "Every location of the disease, and so its parents too.")
  private boolean all;

  @Override
  public Integer call() throws InterruptedException {
    if (all == (location != null)) {
      throw new UsageException("give either --location or --all");
    }
    Settings settings = config.load();
    // This also spells the names as the service does.
    Notification named = request(settings, Objects.requireNonNullElse(location, "all"));
    Optional<Fault> fault =
        new Validator(settings).checkLogged(named, null, System.currentTimeMillis());
    if (fault.isPresent() && !(all && fault.get().reason().equals("parent_location"))) {
      throw new UsageException(fault.get().message());
    }
    disease = named.getDisease();
    brokers.requireTopic(settings, settings.topics().clock());
    String servers = brokers.servers(settings);
    String what;
    try (var forgetting = new Forgetting(settings, servers, disease)) {
      what = all ? forgetAll(settings, forgetting) : forgetOne(settings, named, forgetting);
    }
    spec.commandLine()
        .getOut()
        .println(
            Terminal.plain(
                "Forgot %s in %s. A new notification would start it afresh."
                    .formatted(disease, what)));
    return 0;
  }

  private String forgetOne(Settings settings, Notification request, Forgetting forgetting)
      throws InterruptedException {
    if (forgetting.send(List.of(request)) == 0) {
      throw new UsageException(
          "%s in %s: there is no such location to forget; %s"
              .formatted(disease, request.getLocation(), hint(settings)));
    }
    return request.getLocation();
  }

  private String forgetAll(Settings settings, Forgetting forgetting) throws InterruptedException {
    int forgotten =
        forgetting.send(
            forgetting.findLocations().stream().map(one -> request(settings, one)).toList());
    forgetting.awaitParents();
    if (forgotten == 0) {
      throw new UsageException(
          "the service follows %s in no location; %s".formatted(disease, hint(settings)));
    }
    return forgotten == 1 ? "its one location" : "all its %d locations".formatted(forgotten);
  }

  private String hint(Settings settings) {
    return settings.disease(disease).isPresent()
        ? "case and spelling matter"
        : "the disease is no preset and is not in the settings, so check its spelling";
  }

  private Notification request(Settings settings, String place) {
    return Notification.newBuilder()
        .setDisease(disease)
        .setLocation(place)
        .setDate(settings.time().today(System.currentTimeMillis()))
        .setKind(Validator.FORGET)
        .setCount(0)
        .build();
  }
}
