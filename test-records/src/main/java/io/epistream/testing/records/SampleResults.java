package io.epistream.testing.records;

import io.epistream.schemas.Alert;
import io.epistream.schemas.Calibration;
import io.epistream.schemas.Estimate;
import io.epistream.schemas.Forecast;
import io.epistream.schemas.Keys;
import io.epistream.schemas.PlainJson;
import io.epistream.schemas.Plan;
import io.epistream.schemas.Series;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/** Made-up records of one series, as the topologies would publish them. */
public record SampleResults(String disease, String location, @Nullable String strain) {
  @SuppressWarnings("TimeInStaticInitializer") // One date for a whole run of tests.
  public static final LocalDate TODAY = LocalDate.now(ZoneOffset.UTC);

  public static final LocalDate DAY = TODAY.minusDays(2);

  public static SampleResults of(String location) {
    return new SampleResults("covid", location, null);
  }

  public String key() {
    return Keys.series(disease, location, strain);
  }

  public Estimate estimate(LocalDate day, double r0) {
    return record(
        Estimate.class,
        day,
        """
        "status":"ok","cases":40,"r0":%1$f,"r0_lower":%2$f,"r0_upper":%3$f,"rt":%1$f,
        "rt_lower":%2$f,"rt_upper":%3$f,"p_above_1":%4$f,"trend":"%5$s","r0_unfiltered":%3$f
        """,
        r0,
        r0 - 0.2,
        r0 + 0.2,
        r0 > 1 ? 0.999 : 0.001,
        r0 > 1 ? "growing" : "declining");
  }

  public Estimate noEstimate(LocalDate day) {
    return record(Estimate.class, day, "\"status\":\"too_few_cases\"");
  }

  /** Has 30 days: 1, 2, ... 29, and a last day with 10 of about 30 cases in. */
  public Series curve(LocalDate day) {
    return record(
        Series.class,
        day,
        """
        "period":"day","cases":%s,"nowcast":[{"median":30,"lower":21,"upper":44}],
        "flags":[{"date":"%s","reason":"backlog"}]
        """,
        IntStream.rangeClosed(1, 30).map(i -> i == 30 ? 10 : i).boxed().toList(),
        day.minusDays(9));
  }

  public Forecast forecast(LocalDate day) {
    return record(
        Forecast.class,
        day,
        """
        "model":"ensemble","levels":[0.025,0.25,0.5,0.75,0.975],"score":0.1,
        "targets":[{"target_end_date":"%s","horizon":1,"quantiles":[20,28,32,37,50]},
                   {"target_end_date":"%s","horizon":2,"quantiles":[19,29,34,41,61]}],
        "members":[{"model":"sarima","weight":0.4,"score":0.3},
                   {"model":"logistic","weight":0.6,"score":0.2},
                   {"model":"arnn","dropped":"too short"}]
        """,
        day.plusDays(1),
        day.plusDays(2));
  }

  public Calibration calibration(LocalDate day) {
    return record(
        Calibration.class,
        day,
        """
        "model":"seir","status":"ok","wave_start":"%s","observed":[3,6,11],"fitted":[3,5.8,11.4],
        "parameters":[{"name":"beta","estimate":0.412,"lower":0.37,"upper":0.46},
                      {"name":"S0","estimate":777,"status":"not_identified"}]
        """,
        day.minusDays(2));
  }

  public Plan plan(LocalDate day) {
    return record(
        Plan.class,
        day,
        """
        "alert_id":"x","status":"ok","message":"Spray the north first.","spraying":{
        "infections":{"none":900,"even":700,"optimal":450},"infectious":5,"budget":1,
        "solver":"sqp","iterations":3,"converged":true,"columns":2,"rows":1,"cell_size":100,
        "west":0,"south":0,"land":"rr","case_cells":[0],"days":[
        {"day":1,"infections":{"none":900,"even":700,"optimal":450},"cells":[0],"amounts":[1]}]}
        """);
  }

  public Alert firing(LocalDate day, String severity) {
    String rule = severity.equals("critical") ? "r0-above-1.5" : "r0-above-1";
    Alert alert =
        record(
            Alert.class,
            day,
            """
            "id":"","rule":"%s","state":"firing","severity":"%s","since":"%s","message":""
            """,
            rule,
            severity,
            day);
    alert.setId(key() + "/" + day + "/" + rule);
    alert.setMessage("Transmission is rising in " + location + ".");
    return alert;
  }

  public Alert resolved(LocalDate since, LocalDate day) {
    Alert alert = firing(since, "warning");
    alert.setState("resolved");
    alert.setAsOf(day);
    return alert;
  }

  /** Returns a record of every kind, with ten days of estimates and two alert episodes. */
  public List<SpecificRecordBase> everything(double r0) {
    List<SpecificRecordBase> all = new ArrayList<>();
    DAY.minusDays(9).datesUntil(DAY.plusDays(1)).forEach(day -> all.add(estimate(day, r0)));
    all.addAll(List.of(curve(DAY), forecast(DAY), calibration(DAY), plan(DAY)));
    all.addAll(List.of(resolved(DAY.minusDays(8), DAY.minusDays(6)), firing(DAY, "critical")));
    return all;
  }

  public static <T extends SpecificRecordBase> T provisional(T record) {
    record.put("provisional", true);
    return record;
  }

  private <T extends SpecificRecordBase> T record(
      Class<T> type, LocalDate day, String fields, Object... values) {
    String json =
        "{\"disease\":\"\",\"location\":\"\",\"as_of\":\"%s\",\"date\":\"%s\",%s}"
            .formatted(day, day, String.format(Locale.ROOT, fields, values));
    T record = PlainJson.read(json.getBytes(StandardCharsets.UTF_8), type);
    record.put("disease", disease);
    record.put("location", location);
    record.put("strain", strain);
    return record;
  }
}
