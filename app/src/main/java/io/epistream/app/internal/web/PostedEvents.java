package io.epistream.app.internal.web;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.epistream.dashboard.internal.http.JsonObject;
import io.epistream.dashboard.internal.http.RefusedRequestException;
import io.epistream.engine.internal.counting.Fault;
import io.epistream.engine.internal.counting.Validator;
import io.epistream.schemas.Notification;
import io.epistream.schemas.PlainJson;
import io.epistream.schemas.UnreadableRecordException;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The events of one request body: an object, an array of objects, or one object to a line. */
final class PostedEvents {
  static final int MAX_EVENTS = 10_000;
  private static final int MAX_LISTED_FAULTS = 100;
  private static final JsonMapper MAPPER =
      JsonMapper.builder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();

  private final Validator validator;
  private final long now = System.currentTimeMillis();
  private final List<Notification> events = new ArrayList<>();
  private final List<JsonObject> faults = new ArrayList<>();
  private int count;

  /**
   * Reads and checks every event; throws a {@link RefusedRequestException} for a body that is no
   * JSON.
   */
  PostedEvents(byte[] body, Validator validator) {
    this.validator = validator;
    try (JsonParser json = MAPPER.createParser(body)) {
      JsonToken token = json.nextToken();
      if (token == null) {
        throw new RefusedRequestException(HttpStatus.BAD_REQUEST, "the body is empty");
      }
      for (; token != null; token = json.nextToken()) {
        if (token == JsonToken.START_ARRAY) {
          while (json.nextToken() != JsonToken.END_ARRAY) {
            add(MAPPER.readTree(json));
          }
        } else {
          add(MAPPER.readTree(json));
        }
      }
    } catch (IOException e) {
      // Jackson's own message quotes the input, which may be personal data.
      JsonLocation at = e instanceof JsonProcessingException cause ? cause.getLocation() : null;
      throw new RefusedRequestException(
          HttpStatus.BAD_REQUEST,
          "the body is not valid JSON in UTF-8 with each field once"
              + (at == null
                  ? ""
                  : " (line %d, column %d)".formatted(at.getLineNr(), at.getColumnNr())));
    }
  }

  List<Notification> events() {
    return events;
  }

  boolean allValid() {
    return faults.isEmpty();
  }

  JsonObject complaint() {
    return JsonObject.of(
            "error",
            "%d of %d events cannot be counted, so none was sent"
                .formatted(count - events.size(), count))
        .with("faults", faults);
  }

  private void add(JsonNode json) {
    if (count == MAX_EVENTS) {
      throw new RefusedRequestException(
          HttpStatus.CONTENT_TOO_LARGE, "a request holds at most " + MAX_EVENTS + " events");
    }
    try {
      Notification event = PlainJson.read(json, Notification.class);
      validator.check(event, now).ifPresentOrElse(this::refuse, () -> events.add(event));
    } catch (UnreadableRecordException e) {
      refuse(new Fault("unreadable", String.valueOf(e.getMessage())));
    }
    count++;
  }

  private void refuse(Fault fault) {
    if (faults.size() < MAX_LISTED_FAULTS) {
      faults.add(
          JsonObject.of("index", count)
              .with("reason", fault.reason())
              .with("message", fault.message()));
    }
  }
}
