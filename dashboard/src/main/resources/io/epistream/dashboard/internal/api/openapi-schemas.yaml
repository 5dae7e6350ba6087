# The components.schemas of openapi.yaml.
Error:
  type: object
  required: [error]
  properties:
    error: { type: string }
    faults:
      description: The first 100 invalid events, counted from 0.
      type: array
      items:
        {
          type: object,
          properties:
            { index: { type: integer }, reason: { type: string }, message: { type: string } },
        }
Loading:
  {
    type: boolean,
    description: "True while the topics are first being read: the answer may be out of date.",
  }
Numbers: { type: array, items: { type: [number, "null"] } }
Dates: { type: array, items: { type: string, format: date } }
Page:
  type: object
  properties:
    total: { type: integer }
    offset: { type: integer }
    limit: { type: integer }
    loading: { $ref: "#/components/schemas/Loading" }
Summary:
  type: object
  properties:
    today: { type: string, format: date }
    series: { type: integer, description: "Like states and unwatched, this leaves out the parents." }
    states:
      {
        type: object,
        additionalProperties: { type: integer },
        description: A series can be in several.,
      }
    unwatched: { type: integer, description: Series that are stale or have no estimate. }
    parents:
      description: The series that are sums of other places.
      type: object
      properties:
        series: { type: integer }
        states: { type: object, additionalProperties: { type: integer } }
    maps:
      { type: array, items: { type: string }, description: The diseases with a map and a series. }
    diseases: { type: array, items: { type: string } }
    full: { type: boolean, description: True if series were left out because of http.max-series. }
    loading: { $ref: "#/components/schemas/Loading" }
    unready: { type: object, additionalProperties: { type: string } }
Episode:
  description: The latest record of an alert episode.
  allOf:
    - $ref: "#/components/schemas/Alert"
    - properties:
        messages:
          description: The message with the place's name, by language code; empty for a record of release 0.1.0.
          type: object
          additionalProperties: { type: string }
        location_name: { $ref: "#/components/schemas/LocationName" }
        confirmed:
          {
            type: boolean,
            description: "False until a provisional firing's day has closed, and if it was revised away.",
          }
        stale: { type: boolean, description: True if it fires on a series whose data are stale. }
Row:
  type: object
  properties:
    disease: { type: string }
    location: { type: string }
    strain: { type: [string, "null"] }
    location_name: { $ref: "#/components/schemas/LocationName" }
    parents: { $ref: "#/components/schemas/NamedPlaces", description: The nearest first. }
    children: { type: integer, description: How many places are directly under it. }
    unplaced:
      { type: boolean, description: "True if there is a file of places, and this is not in it." }
    population: { type: [integer, "null"] }
    incidence: { $ref: "#/components/schemas/Incidence" }
    stale: { type: boolean, description: True if age_days is past http.stale-days. }
    age_days:
      { type: [integer, "null"], description: Days since the end of the latest period with data. }
    estimate:
      description: The newest, which may be provisional.
      anyOf: [{ $ref: "#/components/schemas/Estimate" }, { type: "null" }]
    closed:
      description: That of the newest closed day.
      anyOf: [{ $ref: "#/components/schemas/Estimate" }, { type: "null" }]
    recent:
      type: [object, "null"]
      properties:
        period: { enum: [day, week] }
        date: { type: string, format: date }
        cases:
          {
            $ref: "#/components/schemas/Numbers",
            description: "The last 28 days or 20 weeks, ending at date.",
          }
        incomplete:
          { type: integer, description: How many of the last periods are still being reported. }
        week:
          { type: [integer, "null"], description: The cases reported for the 7 days up to date. }
        week_complete: { type: boolean }
    alerts:
      {
        type: array,
        items: { $ref: "#/components/schemas/Episode" },
        description: Those that are firing.,
      }
Results:
  type: object
  properties:
    series: { anyOf: [{ $ref: "#/components/schemas/Series" }, { type: "null" }] }
    forecast: { anyOf: [{ $ref: "#/components/schemas/Forecast" }, { type: "null" }] }
    calibration: { anyOf: [{ $ref: "#/components/schemas/Calibration" }, { type: "null" }] }
Detail:
  allOf:
    - $ref: "#/components/schemas/Row"
    - $ref: "#/components/schemas/Results"
    - properties:
        last_closed:
          {
            $ref: "#/components/schemas/Results",
            description: Each is null unless the newest is provisional.,
          }
        history:
          description: The closed estimates, oldest first, as a list for each field.
          type: object
          properties:
            as_of: { $ref: "#/components/schemas/Dates" }
            date: { $ref: "#/components/schemas/Dates" }
            r0: { $ref: "#/components/schemas/Numbers" }
            r0_lower: { $ref: "#/components/schemas/Numbers" }
            r0_upper: { $ref: "#/components/schemas/Numbers" }
            rt: { $ref: "#/components/schemas/Numbers" }
            rt_lower: { $ref: "#/components/schemas/Numbers" }
            rt_upper: { $ref: "#/components/schemas/Numbers" }
            p_above_1: { $ref: "#/components/schemas/Numbers" }
            r0_unfiltered: { $ref: "#/components/schemas/Numbers" }
        episodes: { type: array, items: { $ref: "#/components/schemas/Episode" } }
        hindsight:
          description: Rt in hindsight for each period of `series`, oldest first. Null without a curve, and for a disease that does not spread.
          type: [object, "null"]
          properties:
            dated_by: { type: string, enum: [infection, case], description: Infection if the disease has an `incubation`. }
            date: { type: string, format: date, description: The last day of the period at which the lists end. }
            rt: { $ref: "#/components/schemas/Numbers" }
            rt_lower: { $ref: "#/components/schemas/Numbers" }
            rt_upper: { $ref: "#/components/schemas/Numbers" }
            status:
              description: The numbers are null unless this is ok.
              type: array
              items: { type: string, enum: [ok, not_yet_knowable, too_short, too_few_cases, no_data, implausible] }
        usual:
          description: What each endemic channel, Farrington or EARS rule expects of the last periods of `series`, oldest first.
          type: array
          items:
            type: object
            properties:
              rule: { type: string }
              span: { type: integer, description: The periods that the rule sums. The limits are of their mean. }
              lower: { $ref: "#/components/schemas/Numbers" }
              upper: { $ref: "#/components/schemas/Numbers" }
        behind: { $ref: "#/components/schemas/NamedPlaces", description: Its children that are late. }
        thresholds:
          type: array
          items:
            type: object
            properties:
              {
                rule: { type: string },
                severity: { type: string },
                measure: { enum: [r0, rt] },
                above: { type: number },
              }
        plans:
          description: The newest plan, then any closed one before it, without their maps.
          type: array
          items:
            type: object
            properties:
              as_of: { type: string, format: date }
              provisional: { type: boolean }
              alert_id: { type: string }
              status: { type: string }
              message: { type: string }
              infections: { anyOf: [{ $ref: "#/components/schemas/Infections" }, { type: "null" }] }
        strains:
          {
            type: array,
            items: { $ref: "#/components/schemas/Row" },
            description: The place's total and strains; empty without strains.,
          }
        loading: { $ref: "#/components/schemas/Loading" }
LocationName: { type: string, description: "Its name in the file of places, or else the location." }
NamedPlaces:
  type: array
  items:
    type: object
    properties:
      location: { type: string }
      location_name: { $ref: "#/components/schemas/LocationName" }
Incidence:
  type: [number, "null"]
  description: The cases of the last 7 days of data, late reports included by the nowcast, per 100,000 people.
PlaceState:
  type: object
  properties:
    location: { type: string }
    alert: { enum: [info, warning, critical, null], description: "The worst firing, of any strain." }
    alerts_within: { type: integer, description: How many of the lowest places under it have one. }
    stale: { type: boolean }
    late: { type: boolean, description: True if its parent names it as behind. }
    behind: { $ref: "#/components/schemas/NamedPlaces" }
    incidence: { $ref: "#/components/schemas/Incidence" }
    estimate:
      description: Some fields of the newest Estimate of all cases.
      type: [object, "null"]
      properties:
        date: { type: string, format: date }
        provisional: { type: boolean }
        status: { type: string }
        trend: { type: [string, "null"] }
        r0: { type: [number, "null"] }
        r0_lower: { type: [number, "null"] }
        r0_upper: { type: [number, "null"] }
MapBox: { type: array, items: { type: integer }, description: "Left, top, right and bottom." }
SomeNames:
  type: object
  properties:
    total: { type: integer }
    names: { type: array, items: { type: string }, description: The first 20. }
MapShapes:
  description: Projected and simplified shapes, on a grid of whole numbers whose y runs down.
  type: object
  properties:
    version: { type: integer, description: Changes when the shapes do. }
    problem: { type: [string, "null"], description: Why no location has a shape. }
    box: { $ref: "#/components/schemas/MapBox" }
    shapes:
      type: array
      items:
        type: object
        properties:
          location: { type: string }
          location_name: { $ref: "#/components/schemas/LocationName" }
          parent: { type: [string, "null"] }
          box: { $ref: "#/components/schemas/MapBox" }
          label: { type: array, items: { type: integer }, description: "x, y and width." }
          path: { type: string, description: SVG path data. }
    background: { type: string, description: SVG path data of the features that match no location. }
    undrawn: { $ref: "#/components/schemas/SomeNames", description: Locations with no feature. }
    unmatched: { $ref: "#/components/schemas/SomeNames", description: Features with no location. }
