package io.epistream.app.internal.input;

import io.epistream.app.internal.cli.ConfigOption;
import io.epistream.app.internal.cli.Failure;
import io.epistream.app.internal.cli.UsageException;
import io.epistream.app.internal.topics.BrokersOption;
import io.epistream.app.internal.topics.NotificationSender;
import io.epistream.app.internal.topics.TopicReader;
import io.epistream.engine.internal.counting.Fault;
import io.epistream.engine.internal.counting.Validator;
import io.epistream.engine.internal.records.Retirements;
import io.epistream.engine.internal.settings.Settings;
import io.epistream.schemas.Estimate;
import io.epistream.schemas.Keys;
import io.epistream.schemas.Notification;
import io.epistream.schemas.Rejection;
import io.epistream.schemas.Topics;
import io.epistream.schemas.internal.Terminal;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.serialization.Deserializer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code epistream forget}. */
@Command(
    name = "forget",
    description =
        "Makes the running service forget a location, such as a mistyped one: its counts and ids go, its alerts resolve, and it leaves the dashboard.")
public final class ForgetCommand implements Callable<Integer> {
  private static final Duration TIMEOUT = Duration.ofSeconds(30);

  @Spec private CommandSpec spec;
  @Mixin private ConfigOption config;
  @Mixin private BrokersOption brokers;

  @Option(names = "--disease", required = true, paramLabel = "NAME", description = "The disease.")
  private String disease = "";

  @Option(
      names = "--location",
      required = true,
      paramLabel = "NAME",
      description = "The location, spelt as the dashboard shows it.")
  private String location = "";

  @Override
  public Integer call() throws InterruptedException {
    Settings settings = config.load();
    Notification request = request(settings);
    Topics topics = settings.topics();
    brokers.requireTopic(settings, topics.clock());
    String servers = brokers.servers(settings);
    try (var answers = new TopicReader(settings, servers, topics.estimates(), topics.rejected());
        var sender = new NotificationSender(settings, servers)) {
      RecordMetadata sent = sender.send(request).get();
      awaitAnswer(settings, request, sent, answers);
    } catch (ExecutionException e) {
      throw new Failure("the request could not be sent, so nothing was forgotten", e);
    }
    spec.commandLine()
        .getOut()
        .println(
            Terminal.plain(
                "Forgot %s in %s. A new notification would start it afresh."
                    .formatted(request.getDisease(), request.getLocation())));
    return 0;
  }

  private Notification request(Settings settings) {
    long now = System.currentTimeMillis();
    Notification request =
        Notification.newBuilder()
            .setDisease(disease)
            .setLocation(location)
            .setDate(settings.time().today(now))
            .setKind(Validator.FORGET)
            .setCount(0)
            .build();
    Optional<Fault> fault = new Validator(settings).checkLogged(request, now);
    if (fault.isPresent()) {
      throw new UsageException(fault.get().message());
    }
    return request;
  }

  private static void awaitAnswer(
      Settings settings, Notification request, RecordMetadata sent, TopicReader answers) {
    String wanted = Keys.series(request.getDisease(), request.getLocation(), null) + "/";
    Deserializer<Estimate> estimates = settings.wire().serde(Estimate.class).deserializer();
    Deserializer<Rejection> rejections = settings.wire().serde(Rejection.class).deserializer();
    for (Instant end = Instant.now().plus(TIMEOUT); Instant.now().isBefore(end); ) {
      for (ConsumerRecord<byte[], byte[]> answer : answers.poll()) {
        String key = answer.key() == null ? "" : new String(answer.key(), StandardCharsets.UTF_8);
        if (answer.topic().equals(settings.topics().estimates())) {
          if (key.startsWith(wanted)
              && Retirements.isRetirement(
                  estimates.deserialize(answer.topic(), answer.headers(), answer.value()))) {
            return;
          }
        } else if (key.startsWith("unknown_")) {
          Rejection refusal =
              rejections.deserialize(answer.topic(), answer.headers(), answer.value());
          if (refusal.getPartition() == sent.partition() && refusal.getOffset() == sent.offset()) {
            throw new UsageException(
                "%s in %s: %s; case and spelling matter"
                    .formatted(request.getDisease(), request.getLocation(), refusal.getMessage()));
          }
        }
      }
    }
    throw new Failure(
        "no service answered within %d s; the request stands, and is carried out when one reads it"
            .formatted(TIMEOUT.toSeconds()));
  }
}
