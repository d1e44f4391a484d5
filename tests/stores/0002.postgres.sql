SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.batches (
    id bigint NOT NULL,
    experiment_id bigint NOT NULL,
    instance_id bigint NOT NULL,
    first_run integer NOT NULL,
    end_run integer NOT NULL,
    status text NOT NULL,
    reserved smallint NOT NULL,
    claim_token text,
    expires_at double precision,
    attempts integer NOT NULL,
    error text
);
CREATE SEQUENCE public.batches_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.batches_id_seq OWNED BY public.batches.id;
CREATE TABLE public.candidates (
    run_id bigint NOT NULL,
    step integer NOT NULL,
    ordinal integer NOT NULL,
    target integer NOT NULL,
    sensed_road integer,
    travel_cost double precision NOT NULL,
    estimate double precision,
    samples integer NOT NULL,
    chosen smallint NOT NULL
);
CREATE TABLE public.decisions (
    run_id bigint NOT NULL,
    step integer NOT NULL,
    location integer NOT NULL,
    target integer NOT NULL,
    sensed_road integer,
    travel_cost double precision NOT NULL,
    estimate double precision,
    rollouts integer NOT NULL,
    seconds double precision NOT NULL,
    reason text NOT NULL,
    candidates_left_out integer DEFAULT 0 NOT NULL
);
CREATE TABLE public.instances (
    id bigint NOT NULL,
    name text NOT NULL,
    content_hash text NOT NULL,
    start integer NOT NULL,
    sensing_cost double precision,
    network_id bigint NOT NULL,
    give_up_cost double precision
);
CREATE TABLE public.locations (
    layout_id bigint NOT NULL,
    location integer NOT NULL,
    name text NOT NULL,
    x double precision,
    y double precision
);
CREATE TABLE public.networks (
    id bigint NOT NULL,
    layout_id bigint NOT NULL,
    blockage_hash text NOT NULL,
    usual_chance double precision NOT NULL,
    hazard_set_id bigint
);
CREATE TABLE public.runs (
    id bigint NOT NULL,
    experiment_id bigint NOT NULL,
    instance_id bigint NOT NULL,
    policy_id bigint NOT NULL,
    run_index integer NOT NULL,
    weather_id bigint,
    status text NOT NULL,
    cost double precision,
    decisions integer NOT NULL,
    fallbacks integer NOT NULL,
    sensings integer NOT NULL,
    rollouts bigint NOT NULL,
    seconds double precision NOT NULL,
    error text,
    ctpd_version text NOT NULL,
    goal integer
);
CREATE VIEW public.candidate_history AS
 SELECT c.run_id,
    c.step,
    b.name AS target,
    c.travel_cost,
    c.estimate,
    c.samples,
    c.chosen,
    c.sensed_road,
        CASE
            WHEN ((c.target = d.location) AND (c.sensed_road IS NULL)) THEN 1
            ELSE 0
        END AS gives_up
   FROM (((((public.candidates c
     JOIN public.runs r ON ((r.id = c.run_id)))
     JOIN public.instances i ON ((i.id = r.instance_id)))
     JOIN public.networks n ON ((n.id = i.network_id)))
     JOIN public.locations b ON (((b.layout_id = n.layout_id) AND (b.location = c.target))))
     LEFT JOIN public.decisions d ON (((d.run_id = c.run_id) AND (d.step = c.step))));
CREATE TABLE public.chances (
    network_id bigint NOT NULL,
    road integer NOT NULL,
    p_blocked double precision NOT NULL
);
CREATE TABLE public.trip_changes (
    run_id bigint NOT NULL,
    step integer NOT NULL,
    ordinal integer NOT NULL,
    kind text NOT NULL,
    road integer,
    location integer,
    earlier_step integer
);
CREATE VIEW public.change_history AS
 SELECT t.run_id,
    t.step,
    t.ordinal,
    t.kind,
    t.road,
    a.name AS location,
    t.earlier_step,
        CASE
            WHEN (EXISTS ( SELECT 1
               FROM public.trip_changes u
              WHERE ((u.run_id = t.run_id) AND (u.kind = 'undid'::text) AND (u.earlier_step <= t.step) AND (u.step > t.step)))) THEN 1
            ELSE 0
        END AS undone
   FROM ((((public.trip_changes t
     JOIN public.runs r ON ((r.id = t.run_id)))
     JOIN public.instances i ON ((i.id = r.instance_id)))
     JOIN public.networks n ON ((n.id = i.network_id)))
     LEFT JOIN public.locations a ON (((a.layout_id = n.layout_id) AND (a.location = t.location))));
CREATE TABLE public.ctpd_version (
    version_num character varying(32) NOT NULL
);
CREATE TABLE public.daemons (
    name text NOT NULL,
    workers integer NOT NULL,
    busy_workers double precision NOT NULL,
    decisions_per_second double precision NOT NULL,
    rollouts_per_second double precision NOT NULL,
    scheduler text,
    expires_at double precision NOT NULL
);
CREATE TABLE public.policies (
    id bigint NOT NULL,
    experiment_id bigint NOT NULL,
    ordinal integer NOT NULL,
    label text NOT NULL,
    name text NOT NULL,
    parameters text NOT NULL,
    version integer NOT NULL,
    recipe text
);
CREATE VIEW public.decision_history AS
 SELECT d.run_id,
    r.experiment_id,
    i.name AS instance,
    p.label AS policy,
    r.run_index,
    d.step,
    a.name AS location,
    b.name AS target,
    d.travel_cost,
    d.estimate,
    d.rollouts,
    d.seconds,
    d.reason,
    d.sensed_road,
        CASE
            WHEN ((d.target = d.location) AND (d.sensed_road IS NULL)) THEN 1
            ELSE 0
        END AS gives_up,
    d.candidates_left_out,
        CASE
            WHEN (EXISTS ( SELECT 1
               FROM public.trip_changes u
              WHERE ((u.run_id = d.run_id) AND (u.kind = 'undid'::text) AND (u.earlier_step <= d.step) AND (u.step > d.step)))) THEN 1
            ELSE 0
        END AS undone
   FROM ((((((public.decisions d
     JOIN public.runs r ON ((r.id = d.run_id)))
     JOIN public.instances i ON ((i.id = r.instance_id)))
     JOIN public.networks n ON ((n.id = i.network_id)))
     JOIN public.policies p ON ((p.id = r.policy_id)))
     JOIN public.locations a ON (((a.layout_id = n.layout_id) AND (a.location = d.location))))
     JOIN public.locations b ON (((b.layout_id = n.layout_id) AND (b.location = d.target))));
CREATE TABLE public.drawn_scenarios (
    weather_id bigint NOT NULL,
    hazard integer NOT NULL,
    scenario integer NOT NULL
);
CREATE TABLE public.experiment_instances (
    experiment_id bigint NOT NULL,
    ordinal integer NOT NULL,
    instance_id bigint NOT NULL
);
CREATE TABLE public.experiments (
    id bigint NOT NULL,
    kind text NOT NULL,
    status text NOT NULL,
    runs integer NOT NULL,
    seed bigint NOT NULL,
    stream_version integer NOT NULL,
    created_at double precision NOT NULL,
    finished_at double precision,
    error text,
    all_candidates smallint DEFAULT '1'::smallint NOT NULL
);
CREATE SEQUENCE public.experiments_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.experiments_id_seq OWNED BY public.experiments.id;
CREATE TABLE public.exposed_roads (
    hazard_set_id bigint NOT NULL,
    road integer NOT NULL,
    chance double precision NOT NULL
);
CREATE TABLE public.goals (
    instance_id bigint NOT NULL,
    ordinal integer NOT NULL,
    location integer NOT NULL
);
CREATE TABLE public.hazard_sets (
    id bigint NOT NULL,
    content_hash text NOT NULL
);
CREATE SEQUENCE public.hazard_sets_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.hazard_sets_id_seq OWNED BY public.hazard_sets.id;
CREATE TABLE public.hazards (
    hazard_set_id bigint NOT NULL,
    hazard integer NOT NULL,
    name text NOT NULL
);
CREATE TABLE public.layouts (
    id bigint NOT NULL,
    content_hash text NOT NULL,
    coordinates_hash text,
    names_hash text,
    shapes_hash text,
    directed smallint NOT NULL,
    geographic smallint NOT NULL,
    attribution text
);
CREATE TABLE public.roads (
    layout_id bigint NOT NULL,
    road integer NOT NULL,
    end_a integer NOT NULL,
    end_b integer NOT NULL,
    cost double precision NOT NULL,
    reverse_cost double precision,
    name text,
    bends text
);
CREATE VIEW public.instance_roads AS
 SELECT i.id AS instance_id,
    e.road,
    a.name AS end_a,
    b.name AS end_b,
    e.cost,
    COALESCE(c.p_blocked, n.usual_chance) AS p_blocked,
    e.name,
        CASE
            WHEN ((l.directed = 1) AND (e.reverse_cost IS NULL)) THEN 1
            ELSE 0
        END AS oneway,
        CASE
            WHEN (l.directed = 1) THEN e.reverse_cost
            ELSE e.cost
        END AS reverse_cost,
    ((((((((('LINESTRING ('::text || a.x) || ' '::text) || a.y) || COALESCE((', '::text || e.bends), ''::text)) || ', '::text) || b.x) || ' '::text) || b.y) || ')'::text) AS shape,
    (COALESCE(c.p_blocked, n.usual_chance) + (((1)::double precision - COALESCE(c.p_blocked, n.usual_chance)) * COALESCE(x.chance, (0)::double precision))) AS p_marginal
   FROM (((((((public.instances i
     JOIN public.networks n ON ((n.id = i.network_id)))
     JOIN public.roads e ON ((e.layout_id = n.layout_id)))
     LEFT JOIN public.chances c ON (((c.network_id = n.id) AND (c.road = e.road))))
     JOIN public.layouts l ON ((l.id = n.layout_id)))
     LEFT JOIN public.exposed_roads x ON (((x.hazard_set_id = n.hazard_set_id) AND (x.road = e.road))))
     JOIN public.locations a ON (((a.layout_id = n.layout_id) AND (a.location = e.end_a))))
     JOIN public.locations b ON (((b.layout_id = n.layout_id) AND (b.location = e.end_b))))
  WHERE (COALESCE(c.p_blocked, n.usual_chance) < (1)::double precision);
CREATE TABLE public.scenarios (
    hazard_set_id bigint NOT NULL,
    hazard integer NOT NULL,
    scenario integer NOT NULL,
    name text NOT NULL,
    weight double precision NOT NULL,
    roads bytea NOT NULL,
    chances bytea NOT NULL
);
CREATE VIEW public.instance_scenarios AS
 SELECT i.id AS instance_id,
    h.name AS hazard,
    s.name AS scenario,
    s.weight,
    (length(s.roads) / 4) AS roads,
    h.hazard AS hazard_index,
    s.scenario AS scenario_index
   FROM (((public.instances i
     JOIN public.networks n ON ((n.id = i.network_id)))
     JOIN public.hazards h ON ((h.hazard_set_id = n.hazard_set_id)))
     JOIN public.scenarios s ON (((s.hazard_set_id = h.hazard_set_id) AND (s.hazard = h.hazard))));
CREATE SEQUENCE public.instances_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.instances_id_seq OWNED BY public.instances.id;
CREATE SEQUENCE public.layouts_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.layouts_id_seq OWNED BY public.layouts.id;
CREATE TABLE public.moves (
    run_id bigint NOT NULL,
    step integer NOT NULL,
    leg integer NOT NULL,
    road integer NOT NULL,
    origin integer NOT NULL,
    destination integer NOT NULL,
    cost double precision NOT NULL
);
CREATE VIEW public.move_history AS
 SELECT m.run_id,
    m.step,
    m.leg,
    m.road,
    a.name AS from_location,
    b.name AS to_location,
    m.cost,
    e.name AS road_name,
        CASE
            WHEN ((NOT (EXISTS ( SELECT 1
               FROM public.trip_changes u
              WHERE ((u.run_id = m.run_id) AND (u.kind = 'undid'::text) AND (u.earlier_step <= m.step) AND (u.step > m.step))))) AND (NOT (EXISTS ( SELECT 1
               FROM (public.trip_changes t
                 JOIN public.moves s ON (((s.run_id = t.run_id) AND (s.step = t.earlier_step) AND (s.origin = t.location))))
              WHERE ((t.run_id = m.run_id) AND (t.kind = 'stopped'::text) AND (s.step = m.step) AND (s.leg <= m.leg) AND (NOT (EXISTS ( SELECT 1
                       FROM public.trip_changes u
                      WHERE ((u.run_id = t.run_id) AND (u.kind = 'undid'::text) AND (u.earlier_step <= t.step) AND (u.step > t.step)))))))))) THEN 1
            ELSE 0
        END AS travelled
   FROM ((((((public.moves m
     JOIN public.runs r ON ((r.id = m.run_id)))
     JOIN public.instances i ON ((i.id = r.instance_id)))
     JOIN public.networks n ON ((n.id = i.network_id)))
     JOIN public.locations a ON (((a.layout_id = n.layout_id) AND (a.location = m.origin))))
     JOIN public.locations b ON (((b.layout_id = n.layout_id) AND (b.location = m.destination))))
     LEFT JOIN public.roads e ON (((e.layout_id = n.layout_id) AND (e.road = m.road))));
CREATE SEQUENCE public.networks_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.networks_id_seq OWNED BY public.networks.id;
CREATE TABLE public.observations (
    run_id bigint NOT NULL,
    step integer NOT NULL,
    road integer NOT NULL,
    blocked smallint NOT NULL,
    source text NOT NULL,
    sensing_cost double precision NOT NULL
);
CREATE VIEW public.observation_history AS
 SELECT o.run_id,
    o.step,
    o.road,
    o.blocked,
    o.sensing_cost,
    o.source,
        CASE
            WHEN (EXISTS ( SELECT 1
               FROM public.trip_changes u
              WHERE ((u.run_id = o.run_id) AND (u.kind = 'undid'::text) AND (u.earlier_step <= o.step) AND (u.step > o.step)))) THEN 1
            ELSE 0
        END AS undone
   FROM public.observations o;
CREATE SEQUENCE public.policies_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.policies_id_seq OWNED BY public.policies.id;
CREATE TABLE public.preparations (
    instance_id bigint NOT NULL,
    recipe text NOT NULL,
    stage integer NOT NULL,
    stages integer NOT NULL,
    seconds double precision NOT NULL,
    data bytea NOT NULL
);
CREATE VIEW public.policy_summary AS
 SELECT r.experiment_id,
    i.name AS instance,
    p.label AS policy,
    count(*) AS runs,
    (sum(r.cost) / (count(*))::double precision) AS mean_cost,
    COALESCE(max(q.seconds), (0.0)::double precision) AS preparation_seconds,
    (count(*) - count(r.goal)) AS gave_up
   FROM ((((public.runs r
     JOIN public.instances i ON ((i.id = r.instance_id)))
     JOIN public.networks n ON ((n.id = i.network_id)))
     JOIN public.policies p ON ((p.id = r.policy_id)))
     LEFT JOIN public.preparations q ON (((q.instance_id = i.id) AND (q.recipe = p.recipe))))
  WHERE (r.status = ANY (ARRAY['done'::text, 'gave_up'::text]))
  GROUP BY r.experiment_id, i.name, p.label;
CREATE TABLE public.weathers (
    id bigint NOT NULL,
    experiment_id bigint NOT NULL,
    instance_id bigint NOT NULL,
    run_index integer NOT NULL,
    clairvoyant_cost double precision NOT NULL,
    blocked bytea NOT NULL,
    reachable smallint DEFAULT '1'::smallint NOT NULL,
    scenarios_drawn integer DEFAULT 0 NOT NULL,
    bits integer
);
CREATE VIEW public.run_history AS
 SELECT r.id AS run_id,
    r.experiment_id,
    r.instance_id,
    i.name AS instance,
    p.label AS policy,
    r.run_index,
    r.weather_id,
    r.status,
    r.cost,
    w.clairvoyant_cost,
    r.decisions,
    r.rollouts,
    r.seconds,
    r.error,
    p.parameters,
    r.ctpd_version,
    r.sensings,
    g.name AS goal,
    w.reachable,
    i.give_up_cost
   FROM (((((public.runs r
     JOIN public.instances i ON ((i.id = r.instance_id)))
     JOIN public.networks n ON ((n.id = i.network_id)))
     JOIN public.policies p ON ((p.id = r.policy_id)))
     LEFT JOIN public.weathers w ON ((w.id = r.weather_id)))
     LEFT JOIN public.locations g ON (((g.layout_id = n.layout_id) AND (g.location = r.goal))));
CREATE SEQUENCE public.runs_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.runs_id_seq OWNED BY public.runs.id;
CREATE VIEW public.weather_roads AS
 SELECT w.id AS weather_id,
    e.road,
        CASE
            WHEN (w.bits IS NULL) THEN get_byte(w.blocked, e.road)
            ELSE get_bit(w.blocked, (e.road)::bigint)
        END AS blocked
   FROM ((((public.weathers w
     JOIN public.instances i ON ((i.id = w.instance_id)))
     JOIN public.networks n ON ((n.id = i.network_id)))
     JOIN public.roads e ON ((e.layout_id = n.layout_id)))
     LEFT JOIN public.chances c ON (((c.network_id = n.id) AND (c.road = e.road))))
  WHERE (COALESCE(c.p_blocked, n.usual_chance) < (1)::double precision);
CREATE VIEW public.weather_scenarios AS
 SELECT w.id AS weather_id,
    h.name AS hazard,
    s.name AS scenario,
    h.hazard AS hazard_index,
    d.scenario AS scenario_index
   FROM (((((public.weathers w
     JOIN public.instances i ON ((i.id = w.instance_id)))
     JOIN public.networks n ON ((n.id = i.network_id)))
     JOIN public.hazards h ON ((h.hazard_set_id = n.hazard_set_id)))
     LEFT JOIN public.drawn_scenarios d ON (((d.weather_id = w.id) AND (d.hazard = h.hazard))))
     LEFT JOIN public.scenarios s ON (((s.hazard_set_id = h.hazard_set_id) AND (s.hazard = h.hazard) AND (s.scenario = d.scenario))));
CREATE SEQUENCE public.weathers_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE public.weathers_id_seq OWNED BY public.weathers.id;
ALTER TABLE ONLY public.batches ALTER COLUMN id SET DEFAULT nextval('public.batches_id_seq'::regclass);
ALTER TABLE ONLY public.experiments ALTER COLUMN id SET DEFAULT nextval('public.experiments_id_seq'::regclass);
ALTER TABLE ONLY public.hazard_sets ALTER COLUMN id SET DEFAULT nextval('public.hazard_sets_id_seq'::regclass);
ALTER TABLE ONLY public.instances ALTER COLUMN id SET DEFAULT nextval('public.instances_id_seq'::regclass);
ALTER TABLE ONLY public.layouts ALTER COLUMN id SET DEFAULT nextval('public.layouts_id_seq'::regclass);
ALTER TABLE ONLY public.networks ALTER COLUMN id SET DEFAULT nextval('public.networks_id_seq'::regclass);
ALTER TABLE ONLY public.policies ALTER COLUMN id SET DEFAULT nextval('public.policies_id_seq'::regclass);
ALTER TABLE ONLY public.runs ALTER COLUMN id SET DEFAULT nextval('public.runs_id_seq'::regclass);
ALTER TABLE ONLY public.weathers ALTER COLUMN id SET DEFAULT nextval('public.weathers_id_seq'::regclass);
INSERT INTO public.batches VALUES (1, 1, 1, 0, 1, 'done', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (2, 1, 1, 1, 2, 'done', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (4, 3, 1, 0, 1, 'open', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (3, 2, 1, 0, 1, 'stopped', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (15, 8, 4, 0, 1, 'done', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (16, 8, 4, 1, 2, 'done', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (6, 4, 2, 1, 2, 'done', 1, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (5, 4, 2, 0, 1, 'done', 1, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (7, 5, 2, 0, 1, 'open', 1, '30920b5398b3305e57c85e50', NULL, 0, NULL);
INSERT INTO public.batches VALUES (8, 6, 2, 0, 1, 'done', 1, '73d796155bc7462f481d4c63', NULL, 0, NULL);
INSERT INTO public.batches VALUES (17, 8, 4, 2, 3, 'done', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (18, 8, 4, 3, 4, 'done', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (19, 8, 4, 4, 5, 'done', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (20, 8, 4, 5, 6, 'done', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (21, 9, 2, 0, 1, 'done', 1, '86f430d2ffe7d8735909ed05', NULL, 0, NULL);
INSERT INTO public.batches VALUES (9, 7, 3, 0, 1, 'done', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (11, 7, 3, 2, 3, 'done', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (13, 7, 3, 4, 5, 'done', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (14, 7, 3, 5, 6, 'done', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (10, 7, 3, 1, 2, 'done', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (12, 7, 3, 3, 4, 'done', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (22, 10, 4, 0, 1, 'done', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (23, 10, 4, 1, 2, 'done', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (24, 11, 3, 0, 1, 'open', 1, '0db0882f30ba8f095f7f2870', NULL, 0, NULL);
INSERT INTO public.batches VALUES (25, 12, 5, 0, 1, 'done', 0, NULL, NULL, 0, NULL);
INSERT INTO public.candidates VALUES (1, 0, 0, 0, NULL, 100, 100, 0, 0);
INSERT INTO public.candidates VALUES (1, 0, 1, 2, NULL, 10, 70, 0, 0);
INSERT INTO public.candidates VALUES (1, 0, 2, 6, NULL, 20, 60, 0, 1);
INSERT INTO public.candidates VALUES (1, 1, 0, 0, NULL, 70, 70, 0, 0);
INSERT INTO public.candidates VALUES (1, 1, 1, 2, NULL, 30, 90, 0, 0);
INSERT INTO public.candidates VALUES (1, 1, 2, 7, NULL, 40, 40, 0, 1);
INSERT INTO public.candidates VALUES (1, 2, 0, 0, NULL, 110, 110, 0, 1);
INSERT INTO public.candidates VALUES (1, 2, 1, 2, NULL, 70, 130, 0, 0);
INSERT INTO public.candidates VALUES (7, 0, 0, 0, NULL, 100, 100, 0, 0);
INSERT INTO public.candidates VALUES (7, 0, 1, 2, NULL, 10, 70, 0, 0);
INSERT INTO public.candidates VALUES (7, 0, 2, 6, NULL, 20, 60, 0, 1);
INSERT INTO public.candidates VALUES (7, 1, 0, 0, NULL, 70, 70, 0, 0);
INSERT INTO public.candidates VALUES (7, 1, 1, 2, NULL, 30, 90, 0, 0);
INSERT INTO public.candidates VALUES (7, 1, 2, 7, NULL, 40, 40, 0, 1);
INSERT INTO public.candidates VALUES (7, 2, 0, 0, NULL, 110, 110, 0, 1);
INSERT INTO public.candidates VALUES (7, 2, 1, 2, NULL, 70, 130, 0, 0);
INSERT INTO public.candidates VALUES (2, 0, 0, 0, NULL, 100, 100, 10000, 0);
INSERT INTO public.candidates VALUES (2, 0, 1, 2, NULL, 10, 75.024, 10000, 1);
INSERT INTO public.candidates VALUES (2, 0, 2, 6, NULL, 20, 89.996, 10000, 0);
INSERT INTO public.candidates VALUES (3, 0, 0, 0, NULL, 100, 100, 10000, 1);
INSERT INTO public.candidates VALUES (3, 0, 1, 2, NULL, 10, 188.129, 10000, 0);
INSERT INTO public.candidates VALUES (3, 0, 2, 6, NULL, 20, 169.972, 10000, 0);
INSERT INTO public.candidates VALUES (4, 0, 0, 0, NULL, 100, 100, 494, 1);
INSERT INTO public.candidates VALUES (4, 0, 1, 2, NULL, 10, 254, 5, 0);
INSERT INTO public.candidates VALUES (4, 0, 2, 6, NULL, 20, 490, 1, 0);
INSERT INTO public.candidates VALUES (5, 0, 0, 0, NULL, 100, 100, 0, 0);
INSERT INTO public.candidates VALUES (5, 0, 1, 2, NULL, 10, 190, 6, 0);
INSERT INTO public.candidates VALUES (5, 0, 2, 6, NULL, 20, 90.1240744446668, 9994, 1);
INSERT INTO public.candidates VALUES (6, 0, 0, 0, NULL, 100, 100, 32, 0);
INSERT INTO public.candidates VALUES (6, 0, 1, 2, NULL, 10, 109.99999910593033, 32, 0);
INSERT INTO public.candidates VALUES (6, 0, 2, 6, NULL, 20, 89.9999988079071, 128, 1);
INSERT INTO public.candidates VALUES (2, 1, 0, 0, NULL, 110, 110, 10000, 0);
INSERT INTO public.candidates VALUES (2, 1, 1, 6, NULL, 30, 99.996, 10000, 1);
INSERT INTO public.candidates VALUES (2, 1, 2, 3, NULL, 60, 124.532, 10000, 0);
INSERT INTO public.candidates VALUES (2, 1, 3, 4, NULL, 60, 125.648, 10000, 0);
INSERT INTO public.candidates VALUES (2, 1, 4, 5, NULL, 60, 125.576, 10000, 0);
INSERT INTO public.candidates VALUES (2, 2, 0, 0, NULL, 70, 70, 10000, 1);
INSERT INTO public.candidates VALUES (2, 2, 1, 7, NULL, 40, 149.989, 10000, 0);
INSERT INTO public.candidates VALUES (2, 2, 2, 3, NULL, 90, 155.125, 10000, 0);
INSERT INTO public.candidates VALUES (2, 2, 3, 4, NULL, 90, 155.281, 10000, 0);
INSERT INTO public.candidates VALUES (2, 2, 4, 5, NULL, 90, 154.65699999999998, 10000, 0);
INSERT INTO public.candidates VALUES (5, 1, 0, 0, NULL, 70, 70, 9991, 1);
INSERT INTO public.candidates VALUES (5, 1, 1, 2, NULL, 30, NULL, 0, 0);
INSERT INTO public.candidates VALUES (5, 1, 2, 7, NULL, 40, 150, 9, 0);
INSERT INTO public.candidates VALUES (6, 1, 0, 0, NULL, 70, 70, 128, 1);
INSERT INTO public.candidates VALUES (6, 1, 1, 2, NULL, 30, 130.00000163912773, 32, 0);
INSERT INTO public.candidates VALUES (6, 1, 2, 7, NULL, 40, 144.99000273502517, 32, 0);
INSERT INTO public.candidates VALUES (8, 0, 0, 0, NULL, 100, 100, 10000, 0);
INSERT INTO public.candidates VALUES (8, 0, 1, 2, NULL, 10, 74.764, 10000, 1);
INSERT INTO public.candidates VALUES (8, 0, 2, 6, NULL, 20, 89.997, 10000, 0);
INSERT INTO public.candidates VALUES (9, 0, 0, 0, NULL, 100, 100, 10000, 1);
INSERT INTO public.candidates VALUES (9, 0, 1, 2, NULL, 10, 189.808, 10000, 0);
INSERT INTO public.candidates VALUES (9, 0, 2, 6, NULL, 20, 169.976, 10000, 0);
INSERT INTO public.candidates VALUES (10, 0, 0, 0, NULL, 100, 100, 497, 1);
INSERT INTO public.candidates VALUES (10, 0, 1, 2, NULL, 10, 510, 1, 0);
INSERT INTO public.candidates VALUES (10, 0, 2, 6, NULL, 20, 340, 2, 0);
INSERT INTO public.candidates VALUES (12, 0, 0, 0, NULL, 100, 100, 32, 0);
INSERT INTO public.candidates VALUES (12, 0, 1, 2, NULL, 10, 109.99999910593033, 32, 0);
INSERT INTO public.candidates VALUES (12, 0, 2, 6, NULL, 20, 89.9999988079071, 128, 1);
INSERT INTO public.candidates VALUES (11, 0, 0, 0, NULL, 100, 100, 0, 0);
INSERT INTO public.candidates VALUES (11, 0, 1, 2, NULL, 10, 190, 7, 0);
INSERT INTO public.candidates VALUES (11, 0, 2, 6, NULL, 20, 90.102071450015, 9993, 1);
INSERT INTO public.candidates VALUES (8, 1, 0, 0, NULL, 110, 110, 10000, 0);
INSERT INTO public.candidates VALUES (8, 1, 1, 6, NULL, 30, 99.999, 10000, 1);
INSERT INTO public.candidates VALUES (8, 1, 2, 3, NULL, 60, 126.005, 10000, 0);
INSERT INTO public.candidates VALUES (8, 1, 3, 4, NULL, 60, 124.289, 10000, 0);
INSERT INTO public.candidates VALUES (8, 1, 4, 5, NULL, 60, 124.349, 10000, 0);
INSERT INTO public.candidates VALUES (12, 1, 0, 0, NULL, 70, 70, 128, 1);
INSERT INTO public.candidates VALUES (12, 1, 1, 2, NULL, 30, 130.00000163912773, 32, 0);
INSERT INTO public.candidates VALUES (12, 1, 2, 7, NULL, 40, 144.99000273502517, 32, 0);
INSERT INTO public.candidates VALUES (11, 1, 0, 0, NULL, 70, 70, 9991, 1);
INSERT INTO public.candidates VALUES (11, 1, 1, 2, NULL, 30, NULL, 0, 0);
INSERT INTO public.candidates VALUES (11, 1, 2, 7, NULL, 40, 150, 9, 0);
INSERT INTO public.candidates VALUES (8, 2, 0, 0, NULL, 70, 70, 10000, 1);
INSERT INTO public.candidates VALUES (8, 2, 1, 7, NULL, 40, 149.989, 10000, 0);
INSERT INTO public.candidates VALUES (8, 2, 2, 3, NULL, 90, 154.536, 10000, 0);
INSERT INTO public.candidates VALUES (8, 2, 3, 4, NULL, 90, 155.388, 10000, 0);
INSERT INTO public.candidates VALUES (8, 2, 4, 5, NULL, 90, 154.668, 10000, 0);
INSERT INTO public.candidates VALUES (15, 0, 0, 0, NULL, 9, 19.95, 0, 0);
INSERT INTO public.candidates VALUES (15, 0, 1, 1, NULL, 10, NULL, 0, 0);
INSERT INTO public.candidates VALUES (15, 0, 2, 2, 1, 0, 12.649999999999999, 0, 1);
INSERT INTO public.candidates VALUES (14, 0, 0, 0, NULL, 9, NULL, 0, 0);
INSERT INTO public.candidates VALUES (14, 0, 1, 1, NULL, 10, NULL, 0, 0);
INSERT INTO public.candidates VALUES (14, 0, 2, 2, 1, 0, NULL, 0, 1);
INSERT INTO public.candidates VALUES (13, 0, 0, 0, NULL, 9, 10.5, 0, 1);
INSERT INTO public.candidates VALUES (13, 0, 1, 1, NULL, 10, 13.25, 0, 0);
INSERT INTO public.candidates VALUES (15, 1, 0, 0, NULL, 9, 10.5, 0, 1);
INSERT INTO public.candidates VALUES (15, 1, 1, 1, NULL, 10, 13.25, 0, 0);
INSERT INTO public.candidates VALUES (14, 1, 0, 0, NULL, 9, 10.5, 0, 1);
INSERT INTO public.candidates VALUES (14, 1, 1, 1, NULL, 10, 13.25, 0, 0);
INSERT INTO public.candidates VALUES (13, 1, 0, 3, NULL, 1.5, 1.5, 0, 1);
INSERT INTO public.candidates VALUES (13, 1, 1, 1, NULL, 19, 22.25, 0, 0);
INSERT INTO public.candidates VALUES (15, 2, 0, 3, NULL, 1.5, 1.5, 0, 1);
INSERT INTO public.candidates VALUES (15, 2, 1, 1, NULL, 19, 22.25, 0, 0);
INSERT INTO public.candidates VALUES (14, 2, 0, 3, NULL, 1.5, 1.5, 0, 1);
INSERT INTO public.candidates VALUES (14, 2, 1, 1, NULL, 19, 22.25, 0, 0);
INSERT INTO public.candidates VALUES (16, 0, 0, 0, NULL, 9, 22.73780487804878, 41, 0);
INSERT INTO public.candidates VALUES (16, 0, 1, 1, NULL, 10, NULL, 0, 0);
INSERT INTO public.candidates VALUES (16, 0, 2, 2, 1, 0, 15.13048780487805, 41, 1);
INSERT INTO public.candidates VALUES (18, 0, 0, 0, NULL, 9, 13.00000012665987, 0, 0);
INSERT INTO public.candidates VALUES (18, 0, 1, 1, NULL, 10, 14.499999966472387, 0, 0);
INSERT INTO public.candidates VALUES (18, 0, 2, 2, 1, 0, 4.842857468128205, 0, 1);
INSERT INTO public.candidates VALUES (16, 1, 0, 0, NULL, 9, 10.5, 0, 1);
INSERT INTO public.candidates VALUES (16, 1, 1, 1, NULL, 10, 13.25, 0, 0);
INSERT INTO public.candidates VALUES (20, 0, 0, 0, NULL, 9, 10.5, 0, 1);
INSERT INTO public.candidates VALUES (20, 0, 1, 1, NULL, 10, 13.25, 0, 0);
INSERT INTO public.candidates VALUES (20, 1, 0, 3, NULL, 1.5, 1.5, 0, 1);
INSERT INTO public.candidates VALUES (20, 1, 1, 1, NULL, 19, 22.25, 0, 0);
INSERT INTO public.candidates VALUES (21, 0, 0, 0, NULL, 9, NULL, 0, 0);
INSERT INTO public.candidates VALUES (21, 0, 1, 1, NULL, 10, NULL, 0, 0);
INSERT INTO public.candidates VALUES (21, 0, 2, 2, 1, 0, NULL, 0, 1);
INSERT INTO public.candidates VALUES (22, 0, 0, 0, NULL, 9, 19.95, 0, 0);
INSERT INTO public.candidates VALUES (22, 0, 1, 1, NULL, 10, NULL, 0, 0);
INSERT INTO public.candidates VALUES (22, 0, 2, 2, 1, 0, 12.649999999999999, 0, 1);
INSERT INTO public.candidates VALUES (22, 1, 0, 0, NULL, 9, 10.5, 0, 1);
INSERT INTO public.candidates VALUES (22, 1, 1, 1, NULL, 10, 13.25, 0, 0);
INSERT INTO public.candidates VALUES (21, 1, 0, 0, NULL, 9, 10.5, 0, 1);
INSERT INTO public.candidates VALUES (21, 1, 1, 1, NULL, 10, 13.25, 0, 0);
INSERT INTO public.candidates VALUES (22, 2, 0, 3, NULL, 1.5, 1.5, 0, 1);
INSERT INTO public.candidates VALUES (22, 2, 1, 1, NULL, 19, 22.25, 0, 0);
INSERT INTO public.candidates VALUES (21, 2, 0, 3, NULL, 1.5, 1.5, 0, 1);
INSERT INTO public.candidates VALUES (21, 2, 1, 1, NULL, 19, 22.25, 0, 0);
INSERT INTO public.candidates VALUES (23, 0, 0, 0, NULL, 9, 21.44047619047619, 42, 0);
INSERT INTO public.candidates VALUES (23, 0, 1, 1, NULL, 10, NULL, 0, 0);
INSERT INTO public.candidates VALUES (23, 0, 2, 2, 1, 0, 14.06904761904762, 42, 1);
INSERT INTO public.candidates VALUES (16, 2, 0, 3, NULL, 1.5, 1.5, 0, 1);
INSERT INTO public.candidates VALUES (16, 2, 1, 1, NULL, 19, 22.25, 0, 0);
INSERT INTO public.candidates VALUES (18, 1, 0, 0, NULL, 9, 10.500000014901161, 0, 1);
INSERT INTO public.candidates VALUES (18, 1, 1, 1, NULL, 10, 14.499999966472387, 0, 0);
INSERT INTO public.candidates VALUES (18, 2, 0, 3, NULL, 1.5, 1.5, 0, 1);
INSERT INTO public.candidates VALUES (18, 2, 1, 1, NULL, 19, 23.499999966472387, 0, 0);
INSERT INTO public.candidates VALUES (24, 0, 0, 0, NULL, 9, NULL, 0, 0);
INSERT INTO public.candidates VALUES (24, 0, 1, 1, NULL, 10, 14.5, 0, 1);
INSERT INTO public.candidates VALUES (25, 0, 0, 0, NULL, 9, 13.00000012665987, 0, 0);
INSERT INTO public.candidates VALUES (25, 0, 1, 1, NULL, 10, 14.499999966472387, 0, 0);
INSERT INTO public.candidates VALUES (25, 0, 2, 2, 1, 0, 4.842857468128205, 0, 1);
INSERT INTO public.candidates VALUES (23, 1, 0, 0, NULL, 9, 10.5, 0, 1);
INSERT INTO public.candidates VALUES (23, 1, 1, 1, NULL, 10, 13.25, 0, 0);
INSERT INTO public.candidates VALUES (24, 1, 0, 3, NULL, 3.25, 3.25, 0, 1);
INSERT INTO public.candidates VALUES (24, 1, 1, 0, NULL, 19, NULL, 0, 0);
INSERT INTO public.candidates VALUES (25, 1, 0, 0, NULL, 9, 10.500000014901161, 0, 1);
INSERT INTO public.candidates VALUES (25, 1, 1, 1, NULL, 10, 14.499999966472387, 0, 0);
INSERT INTO public.candidates VALUES (23, 2, 0, 3, NULL, 1.5, 1.5, 0, 1);
INSERT INTO public.candidates VALUES (23, 2, 1, 1, NULL, 19, 22.25, 0, 0);
INSERT INTO public.candidates VALUES (25, 2, 0, 3, NULL, 1.5, 1.5, 0, 1);
INSERT INTO public.candidates VALUES (25, 2, 1, 1, NULL, 19, 23.499999966472387, 0, 0);
INSERT INTO public.candidates VALUES (17, 0, 0, 0, NULL, 9, NULL, 0, 0);
INSERT INTO public.candidates VALUES (17, 0, 1, 1, NULL, 10, 14.5, 0, 1);
INSERT INTO public.candidates VALUES (17, 1, 0, 3, NULL, 3.25, 3.25, 0, 1);
INSERT INTO public.candidates VALUES (17, 1, 1, 0, NULL, 19, NULL, 0, 0);
INSERT INTO public.candidates VALUES (27, 0, 0, 0, NULL, 9, 10.5, 0, 1);
INSERT INTO public.candidates VALUES (27, 0, 1, 1, NULL, 10, 13.25, 0, 0);
INSERT INTO public.candidates VALUES (29, 0, 0, 3, NULL, 9, 9, 0, 0);
INSERT INTO public.candidates VALUES (29, 0, 1, 1, NULL, 2, 3, 0, 1);
INSERT INTO public.candidates VALUES (29, 0, 2, 0, NULL, 0, 20, 0, 0);
INSERT INTO public.candidates VALUES (29, 1, 0, 1, NULL, 0, 20, 0, 1);
INSERT INTO public.candidates VALUES (31, 0, 0, 3, NULL, 9, 9, 0, 0);
INSERT INTO public.candidates VALUES (31, 0, 1, 1, NULL, 2, 3, 0, 1);
INSERT INTO public.candidates VALUES (31, 0, 2, 0, NULL, 0, 20, 0, 0);
INSERT INTO public.candidates VALUES (31, 1, 0, 3, NULL, 3, 3, 0, 1);
INSERT INTO public.candidates VALUES (31, 1, 1, 1, NULL, 0, 20, 0, 0);
INSERT INTO public.candidates VALUES (33, 0, 0, 1, NULL, 2, 3, 0, 1);
INSERT INTO public.candidates VALUES (33, 0, 1, 0, NULL, 0, 20, 0, 0);
INSERT INTO public.candidates VALUES (33, 1, 0, 3, NULL, 3, 3, 0, 1);
INSERT INTO public.candidates VALUES (33, 1, 1, 1, NULL, 0, 20, 0, 0);
INSERT INTO public.candidates VALUES (35, 0, 0, 3, NULL, 9, 9, 0, 0);
INSERT INTO public.candidates VALUES (35, 0, 1, 1, NULL, 2, 3, 0, 1);
INSERT INTO public.candidates VALUES (35, 0, 2, 0, NULL, 0, 20, 0, 0);
INSERT INTO public.candidates VALUES (35, 1, 0, 2, NULL, 1, 1, 0, 1);
INSERT INTO public.candidates VALUES (35, 1, 1, 1, NULL, 0, 20, 0, 0);
INSERT INTO public.candidates VALUES (37, 0, 0, 1, NULL, 2, 3, 0, 1);
INSERT INTO public.candidates VALUES (37, 0, 1, 0, NULL, 0, 20, 0, 0);
INSERT INTO public.candidates VALUES (37, 1, 0, 2, NULL, 1, 1, 0, 1);
INSERT INTO public.candidates VALUES (37, 1, 1, 1, NULL, 0, 20, 0, 0);
INSERT INTO public.candidates VALUES (39, 0, 0, 3, NULL, 9, 9, 0, 0);
INSERT INTO public.candidates VALUES (39, 0, 1, 1, NULL, 2, 3, 0, 1);
INSERT INTO public.candidates VALUES (39, 0, 2, 0, NULL, 0, 20, 0, 0);
INSERT INTO public.candidates VALUES (39, 1, 0, 3, NULL, 3, 3, 0, 1);
INSERT INTO public.candidates VALUES (39, 1, 1, 1, NULL, 0, 20, 0, 0);
INSERT INTO public.candidates VALUES (30, 0, 0, 3, NULL, 9, 9, 64, 1);
INSERT INTO public.candidates VALUES (30, 0, 1, 1, NULL, 2, 9.5625, 64, 0);
INSERT INTO public.candidates VALUES (30, 0, 2, 0, NULL, 0, 20, 0, 0);
INSERT INTO public.candidates VALUES (34, 0, 0, 1, NULL, 2, 9.46875, 64, 1);
INSERT INTO public.candidates VALUES (34, 0, 1, 0, NULL, 0, 20, 0, 0);
INSERT INTO public.candidates VALUES (34, 1, 0, 3, NULL, 3, 3, 64, 1);
INSERT INTO public.candidates VALUES (34, 1, 1, 1, NULL, 0, 20, 0, 0);
INSERT INTO public.candidates VALUES (38, 0, 0, 1, NULL, 2, 10.09375, 64, 1);
INSERT INTO public.candidates VALUES (38, 0, 1, 0, NULL, 0, 20, 0, 0);
INSERT INTO public.candidates VALUES (38, 1, 0, 2, NULL, 1, 1, 64, 1);
INSERT INTO public.candidates VALUES (38, 1, 1, 1, NULL, 0, 20, 0, 0);
INSERT INTO public.candidates VALUES (40, 0, 0, 3, NULL, 9, 9, 64, 1);
INSERT INTO public.candidates VALUES (40, 0, 1, 1, NULL, 2, 11.84375, 64, 0);
INSERT INTO public.candidates VALUES (40, 0, 2, 0, NULL, 0, 20, 0, 0);
INSERT INTO public.candidates VALUES (32, 0, 0, 3, NULL, 9, 9, 64, 1);
INSERT INTO public.candidates VALUES (32, 0, 1, 1, NULL, 2, 9.359375, 64, 0);
INSERT INTO public.candidates VALUES (32, 0, 2, 0, NULL, 0, 20, 0, 0);
INSERT INTO public.candidates VALUES (36, 0, 0, 3, NULL, 9, 9, 64, 1);
INSERT INTO public.candidates VALUES (36, 0, 1, 1, NULL, 2, 10.546875, 64, 0);
INSERT INTO public.candidates VALUES (36, 0, 2, 0, NULL, 0, 20, 0, 0);
INSERT INTO public.candidates VALUES (41, 0, 0, 2, NULL, 9, 9, 0, 0);
INSERT INTO public.candidates VALUES (41, 0, 1, 0, NULL, 1, 2, 0, 1);
INSERT INTO public.candidates VALUES (41, 0, 2, 3, NULL, 0, 8, 0, 0);
INSERT INTO public.candidates VALUES (41, 1, 0, 2, NULL, 1, 1, 0, 1);
INSERT INTO public.candidates VALUES (41, 1, 1, 1, NULL, 1, 3, 0, 0);
INSERT INTO public.candidates VALUES (41, 1, 2, 0, NULL, 0, 8, 0, 0);
INSERT INTO public.candidates VALUES (42, 0, 0, 2, NULL, 9, 9, 0, 0);
INSERT INTO public.candidates VALUES (42, 0, 1, 0, NULL, 1, 2, 0, 1);
INSERT INTO public.candidates VALUES (42, 0, 2, 1, NULL, 2, 4, 0, 0);
INSERT INTO public.candidates VALUES (42, 0, 3, 3, NULL, 0, 8, 0, 0);
INSERT INTO public.candidates VALUES (42, 1, 0, 2, NULL, 10, 10, 0, 0);
INSERT INTO public.candidates VALUES (42, 1, 1, 1, NULL, 1, 3, 0, 1);
INSERT INTO public.candidates VALUES (42, 1, 2, 0, NULL, 0, 8, 0, 0);
INSERT INTO public.candidates VALUES (42, 2, 0, 2, NULL, 2, 2, 0, 1);
INSERT INTO public.candidates VALUES (42, 2, 1, 1, NULL, 0, 8, 0, 0);
INSERT INTO public.candidates VALUES (43, 0, 0, 2, NULL, 9, 9, 0, 0);
INSERT INTO public.candidates VALUES (43, 0, 1, 1, NULL, 2, 4, 0, 1);
INSERT INTO public.candidates VALUES (43, 0, 2, 3, NULL, 0, 8, 0, 0);
INSERT INTO public.candidates VALUES (43, 1, 0, 2, NULL, 11, 11, 0, 0);
INSERT INTO public.candidates VALUES (43, 1, 1, 0, NULL, 1, 2, 0, 1);
INSERT INTO public.candidates VALUES (43, 1, 2, 1, NULL, 0, 8, 0, 0);
INSERT INTO public.candidates VALUES (43, 2, 0, 2, NULL, 12, 12, 0, 0);
INSERT INTO public.candidates VALUES (43, 2, 1, 0, NULL, 0, 8, 0, 1);
INSERT INTO public.candidates VALUES (44, 0, 0, 2, NULL, 9, 9, 0, 0);
INSERT INTO public.candidates VALUES (44, 0, 1, 0, NULL, 1, 2, 0, 1);
INSERT INTO public.candidates VALUES (44, 0, 2, 1, NULL, 2, 4, 0, 0);
INSERT INTO public.candidates VALUES (44, 0, 3, 3, NULL, 0, 8, 0, 0);
INSERT INTO public.candidates VALUES (44, 1, 0, 2, NULL, 10, 10, 0, 0);
INSERT INTO public.candidates VALUES (44, 1, 1, 1, NULL, 3, 5, 0, 1);
INSERT INTO public.candidates VALUES (44, 1, 2, 0, NULL, 0, 8, 0, 0);
INSERT INTO public.candidates VALUES (44, 2, 0, 2, NULL, 11, 11, 0, 0);
INSERT INTO public.candidates VALUES (44, 2, 1, 1, NULL, 0, 8, 0, 1);
INSERT INTO public.candidates VALUES (45, 0, 0, 2, NULL, 9, 9, 0, 0);
INSERT INTO public.candidates VALUES (45, 0, 1, 0, NULL, 1, 2, 0, 1);
INSERT INTO public.candidates VALUES (45, 0, 2, 1, NULL, 2, 4, 0, 0);
INSERT INTO public.candidates VALUES (45, 0, 3, 3, NULL, 0, 8, 0, 0);
INSERT INTO public.candidates VALUES (45, 1, 0, 2, NULL, 1, 1, 0, 1);
INSERT INTO public.candidates VALUES (45, 1, 1, 1, NULL, 1, 3, 0, 0);
INSERT INTO public.candidates VALUES (45, 1, 2, 0, NULL, 0, 8, 0, 0);
INSERT INTO public.candidates VALUES (46, 0, 0, 2, NULL, 9, 9, 0, 0);
INSERT INTO public.candidates VALUES (46, 0, 1, 0, NULL, 1, 2, 0, 1);
INSERT INTO public.candidates VALUES (46, 0, 2, 1, NULL, 2, 4, 0, 0);
INSERT INTO public.candidates VALUES (46, 0, 3, 3, NULL, 0, 8, 0, 0);
INSERT INTO public.candidates VALUES (46, 1, 0, 2, NULL, 10, 10, 0, 0);
INSERT INTO public.candidates VALUES (46, 1, 1, 1, NULL, 1, 3, 0, 1);
INSERT INTO public.candidates VALUES (46, 1, 2, 0, NULL, 0, 8, 0, 0);
INSERT INTO public.candidates VALUES (46, 2, 0, 2, NULL, 2, 2, 0, 1);
INSERT INTO public.candidates VALUES (46, 2, 1, 1, NULL, 0, 8, 0, 0);
INSERT INTO public.candidates VALUES (47, 0, 0, 0, NULL, 9, 10.5, 0, 1);
INSERT INTO public.candidates VALUES (47, 0, 1, 1, NULL, 10, 13.25, 0, 0);
INSERT INTO public.candidates VALUES (47, 1, 0, 1, NULL, 14, 17.25, 0, 1);
INSERT INTO public.candidates VALUES (47, 3, 0, 0, NULL, 9, 13.75, 0, 1);
INSERT INTO public.candidates VALUES (47, 4, 0, 1, NULL, 4.75, NULL, 0, 1);
INSERT INTO public.candidates VALUES (48, 0, 0, 2, NULL, 9, 9, 32, 0);
INSERT INTO public.candidates VALUES (48, 0, 1, 0, NULL, 1, 3.5234375188010745, 128, 1);
INSERT INTO public.candidates VALUES (48, 0, 2, 3, NULL, 0, 8, 0, 0);
INSERT INTO public.candidates VALUES (48, 1, 0, 2, NULL, 1, 1, 128, 1);
INSERT INTO public.candidates VALUES (48, 1, 1, 1, NULL, 1, 3.000000014901161, 32, 0);
INSERT INTO public.candidates VALUES (48, 1, 2, 0, NULL, 0, 8, 0, 0);
INSERT INTO public.candidates VALUES (49, 0, 0, 2, NULL, 9, 9, 32, 0);
INSERT INTO public.candidates VALUES (49, 0, 1, 0, NULL, 1, 4.14062502339948, 128, 1);
INSERT INTO public.candidates VALUES (49, 0, 2, 1, NULL, 2, 5.978887233669551, 32, 0);
INSERT INTO public.candidates VALUES (49, 0, 3, 3, NULL, 0, 8, 0, 0);
INSERT INTO public.candidates VALUES (49, 1, 0, 2, NULL, 10, 10, 32, 0);
INSERT INTO public.candidates VALUES (49, 1, 1, 1, NULL, 1, 4.968750029569492, 128, 1);
INSERT INTO public.candidates VALUES (49, 1, 2, 0, NULL, 0, 8, 0, 0);
INSERT INTO public.candidates VALUES (49, 2, 0, 2, NULL, 2, 2, 128, 1);
INSERT INTO public.candidates VALUES (49, 2, 1, 1, NULL, 0, 8, 0, 0);
INSERT INTO public.candidates VALUES (50, 0, 0, 3, NULL, 9, 9, 256, 1);
INSERT INTO public.candidates VALUES (50, 0, 1, 1, NULL, 2, 10.591069289995357, 256, 0);
INSERT INTO public.candidates VALUES (50, 0, 2, 0, NULL, 0, 20, 0, 0);
INSERT INTO public.candidates VALUES (51, 0, 0, 575, NULL, 734, 734, 0, 0);
INSERT INTO public.candidates VALUES (51, 0, 1, 25, NULL, 72, 642, 0, 0);
INSERT INTO public.candidates VALUES (51, 0, 2, 49, NULL, 79, 656, 0, 0);
INSERT INTO public.candidates VALUES (51, 0, 3, 52, NULL, 152, 635, 0, 1);
INSERT INTO public.candidates VALUES (51, 0, 4, 51, NULL, 157, 654, 0, 0);
INSERT INTO public.candidates VALUES (51, 0, 5, 76, NULL, 182, 653, 0, 0);
INSERT INTO public.candidates VALUES (51, 0, 6, 217, NULL, 208, 729, 0, 0);
INSERT INTO public.candidates VALUES (51, 0, 7, 218, NULL, 235, 723, 0, 0);
INSERT INTO public.candidates VALUES (51, 0, 8, 100, NULL, 240, 733, 0, 0);
INSERT INTO public.candidates VALUES (51, 0, 9, 102, NULL, 250, 683, 0, 0);
INSERT INTO public.candidates VALUES (51, 0, 10, 103, NULL, 257, 650, 0, 0);
INSERT INTO public.candidates VALUES (51, 0, 11, 154, NULL, 278, 658, 0, 0);
INSERT INTO public.candidates VALUES (51, 0, 12, 127, NULL, 283, 672, 0, 0);
INSERT INTO public.candidates VALUES (51, 0, 13, 153, NULL, 289, 662, 0, 0);
INSERT INTO public.candidates VALUES (51, 0, 14, 151, NULL, 324, 715, 0, 0);
INSERT INTO public.candidates VALUES (51, 0, 15, 269, NULL, 334, 738, 0, 0);
INSERT INTO public.candidates VALUES (51, 0, 16, 178, NULL, 350, 717, 0, 0);
INSERT INTO public.candidates VALUES (51, 0, 17, 202, NULL, 365, 728, 0, 0);
INSERT INTO public.candidates VALUES (51, 0, 18, 319, NULL, 397, 731, 0, 0);
INSERT INTO public.candidates VALUES (51, 0, 19, 204, NULL, 402, 710, 0, 0);
INSERT INTO public.candidates VALUES (51, 0, 20, 205, NULL, 417, 699, 0, 0);
INSERT INTO public.candidates VALUES (51, 0, 21, 368, NULL, 420, 714, 0, 0);
INSERT INTO public.candidates VALUES (51, 0, 22, 370, NULL, 438, 718, 0, 0);
INSERT INTO public.candidates VALUES (51, 0, 23, 138, NULL, 441, 738, 0, 0);
INSERT INTO public.candidates VALUES (51, 0, 24, 253, NULL, 444, 736, 0, 0);
INSERT INTO public.candidates VALUES (51, 0, 25, 256, NULL, 451, 694, 0, 0);
INSERT INTO public.candidates VALUES (51, 0, 26, 371, NULL, 457, 729, 0, 0);
INSERT INTO public.candidates VALUES (51, 0, 27, 255, NULL, 458, 734, 0, 0);
INSERT INTO public.candidates VALUES (51, 0, 28, 395, NULL, 462, 706, 0, 0);
INSERT INTO public.candidates VALUES (51, 0, 29, 280, NULL, 484, 720, 0, 0);
INSERT INTO public.candidates VALUES (51, 0, 30, 307, NULL, 510, 706, 0, 0);
INSERT INTO public.candidates VALUES (51, 0, 31, 357, NULL, 575, 726, 0, 0);
INSERT INTO public.candidates VALUES (51, 1, 0, 575, NULL, 586, 586, 0, 0);
INSERT INTO public.candidates VALUES (51, 1, 1, 76, NULL, 38, 509, 0, 0);
INSERT INTO public.candidates VALUES (51, 1, 2, 103, NULL, 90, 483, 0, 1);
INSERT INTO public.candidates VALUES (51, 1, 3, 102, NULL, 98, 531, 0, 0);
INSERT INTO public.candidates VALUES (51, 1, 4, 154, NULL, 111, 491, 0, 0);
INSERT INTO public.candidates VALUES (51, 1, 5, 100, NULL, 116, 609, 0, 0);
INSERT INTO public.candidates VALUES (51, 1, 6, 127, NULL, 116, 505, 0, 0);
INSERT INTO public.candidates VALUES (51, 1, 7, 153, NULL, 122, 495, 0, 0);
INSERT INTO public.candidates VALUES (51, 1, 8, 36, NULL, 161, 585, 0, 0);
INSERT INTO public.candidates VALUES (51, 1, 9, 178, NULL, 183, 550, 0, 0);
INSERT INTO public.candidates VALUES (51, 1, 10, 151, NULL, 189, 580, 0, 0);
INSERT INTO public.candidates VALUES (51, 1, 11, 202, NULL, 219, 582, 0, 0);
INSERT INTO public.candidates VALUES (51, 1, 12, 204, NULL, 235, 543, 0, 0);
INSERT INTO public.candidates VALUES (51, 1, 13, 205, NULL, 250, 532, 0, 0);
INSERT INTO public.candidates VALUES (51, 1, 14, 138, NULL, 274, 571, 0, 0);
INSERT INTO public.candidates VALUES (51, 1, 15, 256, NULL, 284, 527, 0, 0);
INSERT INTO public.candidates VALUES (51, 1, 16, 114, NULL, 286, 590, 0, 0);
INSERT INTO public.candidates VALUES (51, 1, 17, 229, NULL, 290, 581, 0, 0);
INSERT INTO public.candidates VALUES (51, 1, 18, 255, NULL, 291, 567, 0, 0);
INSERT INTO public.candidates VALUES (51, 1, 19, 368, NULL, 291, 585, 0, 0);
INSERT INTO public.candidates VALUES (51, 1, 20, 370, NULL, 309, 589, 0, 0);
INSERT INTO public.candidates VALUES (51, 1, 21, 253, NULL, 315, 607, 0, 0);
INSERT INTO public.candidates VALUES (51, 1, 22, 371, NULL, 328, 600, 0, 0);
INSERT INTO public.candidates VALUES (51, 1, 23, 395, NULL, 333, 577, 0, 0);
INSERT INTO public.candidates VALUES (51, 1, 24, 280, NULL, 342, 578, 0, 0);
INSERT INTO public.candidates VALUES (51, 1, 25, 307, NULL, 343, 539, 0, 0);
INSERT INTO public.candidates VALUES (51, 1, 26, 189, NULL, 360, 593, 0, 0);
INSERT INTO public.candidates VALUES (51, 1, 27, 306, NULL, 380, 607, 0, 0);
INSERT INTO public.candidates VALUES (51, 1, 28, 304, NULL, 382, 610, 0, 0);
INSERT INTO public.candidates VALUES (51, 1, 29, 357, NULL, 408, 559, 0, 0);
INSERT INTO public.candidates VALUES (51, 1, 30, 422, NULL, 416, 612, 0, 0);
INSERT INTO public.candidates VALUES (51, 1, 31, 472, NULL, 467, 611, 0, 0);
INSERT INTO public.candidates VALUES (51, 2, 0, 575, NULL, 537, 537, 0, 0);
INSERT INTO public.candidates VALUES (51, 2, 1, 127, NULL, 4, 393, 0, 1);
INSERT INTO public.candidates VALUES (51, 2, 2, 153, NULL, 59, 432, 0, 0);
INSERT INTO public.candidates VALUES (51, 2, 3, 154, NULL, 62, 442, 0, 0);
INSERT INTO public.candidates VALUES (51, 2, 4, 76, NULL, 78, 549, 0, 0);
INSERT INTO public.candidates VALUES (51, 2, 5, 36, NULL, 115, 539, 0, 0);
INSERT INTO public.candidates VALUES (51, 2, 6, 178, NULL, 118, 485, 0, 0);
INSERT INTO public.candidates VALUES (51, 2, 7, 151, NULL, 124, 515, 0, 0);
INSERT INTO public.candidates VALUES (51, 2, 8, 202, NULL, 154, 517, 0, 0);
INSERT INTO public.candidates VALUES (51, 2, 9, 204, NULL, 186, 494, 0, 0);
INSERT INTO public.candidates VALUES (51, 2, 10, 205, NULL, 201, 483, 0, 0);
INSERT INTO public.candidates VALUES (51, 2, 11, 320, NULL, 211, 563, 0, 0);
INSERT INTO public.candidates VALUES (51, 2, 12, 368, NULL, 226, 520, 0, 0);
INSERT INTO public.candidates VALUES (51, 2, 13, 138, NULL, 228, 525, 0, 0);
INSERT INTO public.candidates VALUES (51, 2, 14, 256, NULL, 235, 478, 0, 0);
INSERT INTO public.candidates VALUES (51, 2, 15, 114, NULL, 240, 544, 0, 0);
INSERT INTO public.candidates VALUES (51, 2, 16, 229, NULL, 241, 532, 0, 0);
INSERT INTO public.candidates VALUES (51, 2, 17, 255, NULL, 242, 518, 0, 0);
INSERT INTO public.candidates VALUES (51, 2, 18, 370, NULL, 244, 524, 0, 0);
INSERT INTO public.candidates VALUES (51, 2, 19, 253, NULL, 250, 542, 0, 0);
INSERT INTO public.candidates VALUES (51, 2, 20, 371, NULL, 263, 535, 0, 0);
INSERT INTO public.candidates VALUES (51, 2, 21, 395, NULL, 268, 512, 0, 0);
INSERT INTO public.candidates VALUES (51, 2, 22, 419, NULL, 283, 560, 0, 0);
INSERT INTO public.candidates VALUES (51, 2, 23, 280, NULL, 290, 526, 0, 0);
INSERT INTO public.candidates VALUES (51, 2, 24, 307, NULL, 294, 490, 0, 0);
INSERT INTO public.candidates VALUES (51, 2, 25, 189, NULL, 311, 544, 0, 0);
INSERT INTO public.candidates VALUES (51, 2, 26, 304, NULL, 317, 545, 0, 0);
INSERT INTO public.candidates VALUES (51, 2, 27, 306, NULL, 331, 558, 0, 0);
INSERT INTO public.candidates VALUES (51, 2, 28, 422, NULL, 351, 547, 0, 0);
INSERT INTO public.candidates VALUES (51, 2, 29, 357, NULL, 359, 510, 0, 0);
INSERT INTO public.candidates VALUES (51, 2, 30, 472, NULL, 402, 546, 0, 0);
INSERT INTO public.candidates VALUES (51, 2, 31, 497, NULL, 422, 562, 0, 0);
INSERT INTO public.candidates VALUES (51, 3, 0, 575, NULL, 494, 494, 0, 0);
INSERT INTO public.candidates VALUES (51, 3, 1, 153, NULL, 16, 389, 0, 1);
INSERT INTO public.candidates VALUES (51, 3, 2, 154, NULL, 19, 399, 0, 0);
INSERT INTO public.candidates VALUES (51, 3, 3, 36, NULL, 72, 496, 0, 0);
INSERT INTO public.candidates VALUES (51, 3, 4, 178, NULL, 75, 442, 0, 0);
INSERT INTO public.candidates VALUES (51, 3, 5, 202, NULL, 111, 474, 0, 0);
INSERT INTO public.candidates VALUES (51, 3, 6, 87, NULL, 133, 524, 0, 0);
INSERT INTO public.candidates VALUES (51, 3, 7, 204, NULL, 143, 451, 0, 0);
INSERT INTO public.candidates VALUES (51, 3, 8, 205, NULL, 158, 440, 0, 0);
INSERT INTO public.candidates VALUES (51, 3, 9, 320, NULL, 168, 520, 0, 0);
INSERT INTO public.candidates VALUES (51, 3, 10, 368, NULL, 183, 477, 0, 0);
INSERT INTO public.candidates VALUES (51, 3, 11, 138, NULL, 185, 482, 0, 0);
INSERT INTO public.candidates VALUES (51, 3, 12, 256, NULL, 192, 435, 0, 0);
INSERT INTO public.candidates VALUES (51, 3, 13, 114, NULL, 197, 501, 0, 0);
INSERT INTO public.candidates VALUES (51, 3, 14, 229, NULL, 198, 489, 0, 0);
INSERT INTO public.candidates VALUES (51, 3, 15, 255, NULL, 199, 475, 0, 0);
INSERT INTO public.candidates VALUES (51, 3, 16, 370, NULL, 201, 481, 0, 0);
INSERT INTO public.candidates VALUES (51, 3, 17, 253, NULL, 207, 499, 0, 0);
INSERT INTO public.candidates VALUES (51, 3, 18, 371, NULL, 220, 492, 0, 0);
INSERT INTO public.candidates VALUES (51, 3, 19, 395, NULL, 225, 469, 0, 0);
INSERT INTO public.candidates VALUES (51, 3, 20, 419, NULL, 240, 517, 0, 0);
INSERT INTO public.candidates VALUES (51, 3, 21, 280, NULL, 247, 483, 0, 0);
INSERT INTO public.candidates VALUES (51, 3, 22, 307, NULL, 251, 447, 0, 0);
INSERT INTO public.candidates VALUES (51, 3, 23, 189, NULL, 268, 501, 0, 0);
INSERT INTO public.candidates VALUES (51, 3, 24, 304, NULL, 274, 502, 0, 0);
INSERT INTO public.candidates VALUES (51, 3, 25, 306, NULL, 288, 515, 0, 0);
INSERT INTO public.candidates VALUES (51, 3, 26, 422, NULL, 308, 504, 0, 0);
INSERT INTO public.candidates VALUES (51, 3, 27, 357, NULL, 316, 467, 0, 0);
INSERT INTO public.candidates VALUES (51, 3, 28, 470, NULL, 332, 525, 0, 0);
INSERT INTO public.candidates VALUES (51, 3, 29, 472, NULL, 359, 503, 0, 0);
INSERT INTO public.candidates VALUES (51, 3, 30, 497, NULL, 379, 519, 0, 0);
INSERT INTO public.candidates VALUES (51, 3, 31, 358, NULL, 390, 528, 0, 0);
INSERT INTO public.candidates VALUES (51, 4, 0, 575, NULL, 428, 428, 0, 0);
INSERT INTO public.candidates VALUES (51, 4, 1, 178, NULL, 6, 373, 0, 1);
INSERT INTO public.candidates VALUES (51, 4, 2, 202, NULL, 42, 405, 0, 0);
INSERT INTO public.candidates VALUES (51, 4, 3, 320, NULL, 99, 451, 0, 0);
INSERT INTO public.candidates VALUES (51, 4, 4, 204, NULL, 107, 415, 0, 0);
INSERT INTO public.candidates VALUES (51, 4, 5, 368, NULL, 114, 408, 0, 0);
INSERT INTO public.candidates VALUES (51, 4, 6, 370, NULL, 132, 412, 0, 0);
INSERT INTO public.candidates VALUES (51, 4, 7, 229, NULL, 138, 429, 0, 0);
INSERT INTO public.candidates VALUES (51, 4, 8, 253, NULL, 138, 430, 0, 0);
INSERT INTO public.candidates VALUES (51, 4, 9, 344, NULL, 145, 468, 0, 0);
INSERT INTO public.candidates VALUES (51, 4, 10, 371, NULL, 151, 423, 0, 0);
INSERT INTO public.candidates VALUES (51, 4, 11, 205, NULL, 156, 438, 0, 0);
INSERT INTO public.candidates VALUES (51, 4, 12, 395, NULL, 156, 400, 0, 0);
INSERT INTO public.candidates VALUES (51, 4, 13, 319, NULL, 159, 493, 0, 0);
INSERT INTO public.candidates VALUES (51, 4, 14, 419, NULL, 171, 448, 0, 0);
INSERT INTO public.candidates VALUES (51, 4, 15, 280, NULL, 178, 414, 0, 0);
INSERT INTO public.candidates VALUES (51, 4, 16, 256, NULL, 190, 433, 0, 0);
INSERT INTO public.candidates VALUES (51, 4, 17, 138, NULL, 191, 488, 0, 0);
INSERT INTO public.candidates VALUES (51, 4, 18, 255, NULL, 197, 473, 0, 0);
INSERT INTO public.candidates VALUES (51, 4, 19, 304, NULL, 205, 433, 0, 0);
INSERT INTO public.candidates VALUES (51, 4, 20, 422, NULL, 239, 435, 0, 0);
INSERT INTO public.candidates VALUES (51, 4, 21, 421, NULL, 241, 465, 0, 0);
INSERT INTO public.candidates VALUES (51, 4, 22, 307, NULL, 249, 445, 0, 0);
INSERT INTO public.candidates VALUES (51, 4, 23, 470, NULL, 263, 456, 0, 0);
INSERT INTO public.candidates VALUES (51, 4, 24, 446, NULL, 279, 463, 0, 0);
INSERT INTO public.candidates VALUES (51, 4, 25, 472, NULL, 290, 434, 0, 0);
INSERT INTO public.candidates VALUES (51, 4, 26, 497, NULL, 310, 450, 0, 0);
INSERT INTO public.candidates VALUES (51, 4, 27, 357, NULL, 314, 465, 0, 0);
INSERT INTO public.candidates VALUES (51, 4, 28, 355, NULL, 315, 489, 0, 0);
INSERT INTO public.candidates VALUES (51, 4, 29, 473, NULL, 353, 490, 0, 0);
INSERT INTO public.candidates VALUES (51, 4, 30, 406, NULL, 367, 480, 0, 0);
INSERT INTO public.candidates VALUES (51, 4, 31, 548, NULL, 419, 490, 0, 0);
INSERT INTO public.candidates VALUES (51, 5, 0, 575, NULL, 428, 428, 0, 0);
INSERT INTO public.candidates VALUES (51, 5, 1, 204, NULL, 59, 367, 0, 1);
INSERT INTO public.candidates VALUES (51, 5, 2, 320, NULL, 99, 451, 0, 0);
INSERT INTO public.candidates VALUES (51, 5, 3, 205, NULL, 104, 386, 0, 0);
INSERT INTO public.candidates VALUES (51, 5, 4, 368, NULL, 114, 408, 0, 0);
INSERT INTO public.candidates VALUES (51, 5, 5, 370, NULL, 132, 412, 0, 0);
INSERT INTO public.candidates VALUES (51, 5, 6, 229, NULL, 135, 426, 0, 0);
INSERT INTO public.candidates VALUES (51, 5, 7, 253, NULL, 138, 430, 0, 0);
INSERT INTO public.candidates VALUES (51, 5, 8, 344, NULL, 145, 468, 0, 0);
INSERT INTO public.candidates VALUES (51, 5, 9, 256, NULL, 151, 394, 0, 0);
INSERT INTO public.candidates VALUES (51, 5, 10, 371, NULL, 151, 423, 0, 0);
INSERT INTO public.candidates VALUES (51, 5, 11, 395, NULL, 156, 400, 0, 0);
INSERT INTO public.candidates VALUES (51, 5, 12, 255, NULL, 158, 434, 0, 0);
INSERT INTO public.candidates VALUES (51, 5, 13, 419, NULL, 171, 448, 0, 0);
INSERT INTO public.candidates VALUES (51, 5, 14, 138, NULL, 173, 470, 0, 0);
INSERT INTO public.candidates VALUES (51, 5, 15, 280, NULL, 178, 414, 0, 0);
INSERT INTO public.candidates VALUES (51, 5, 16, 304, NULL, 205, 433, 0, 0);
INSERT INTO public.candidates VALUES (51, 5, 17, 307, NULL, 210, 406, 0, 0);
INSERT INTO public.candidates VALUES (51, 5, 18, 189, NULL, 234, 467, 0, 0);
INSERT INTO public.candidates VALUES (51, 5, 19, 422, NULL, 239, 435, 0, 0);
INSERT INTO public.candidates VALUES (51, 5, 20, 421, NULL, 241, 465, 0, 0);
INSERT INTO public.candidates VALUES (51, 5, 21, 306, NULL, 247, 474, 0, 0);
INSERT INTO public.candidates VALUES (51, 5, 22, 470, NULL, 263, 456, 0, 0);
INSERT INTO public.candidates VALUES (51, 5, 23, 357, NULL, 275, 426, 0, 0);
INSERT INTO public.candidates VALUES (51, 5, 24, 446, NULL, 279, 463, 0, 0);
INSERT INTO public.candidates VALUES (51, 5, 25, 472, NULL, 290, 434, 0, 0);
INSERT INTO public.candidates VALUES (51, 5, 26, 497, NULL, 310, 450, 0, 0);
INSERT INTO public.candidates VALUES (51, 5, 27, 355, NULL, 315, 489, 0, 0);
INSERT INTO public.candidates VALUES (51, 5, 28, 358, NULL, 349, 487, 0, 0);
INSERT INTO public.candidates VALUES (51, 5, 29, 473, NULL, 353, 490, 0, 0);
INSERT INTO public.candidates VALUES (51, 5, 30, 406, NULL, 367, 480, 0, 0);
INSERT INTO public.candidates VALUES (51, 5, 31, 548, NULL, 419, 490, 0, 0);
INSERT INTO public.candidates VALUES (51, 6, 0, 575, NULL, 380, 380, 0, 0);
INSERT INTO public.candidates VALUES (51, 6, 1, 229, NULL, 45, 336, 0, 1);
INSERT INTO public.candidates VALUES (51, 6, 2, 253, NULL, 60, 352, 0, 0);
INSERT INTO public.candidates VALUES (51, 6, 3, 280, NULL, 118, 354, 0, 0);
INSERT INTO public.candidates VALUES (51, 6, 4, 256, NULL, 120, 363, 0, 0);
INSERT INTO public.candidates VALUES (51, 6, 5, 255, NULL, 127, 403, 0, 0);
INSERT INTO public.candidates VALUES (51, 6, 6, 304, NULL, 145, 373, 0, 0);
INSERT INTO public.candidates VALUES (51, 6, 7, 371, NULL, 147, 419, 0, 0);
INSERT INTO public.candidates VALUES (51, 6, 8, 138, NULL, 150, 447, 0, 0);
INSERT INTO public.candidates VALUES (51, 6, 9, 368, NULL, 167, 461, 0, 0);
INSERT INTO public.candidates VALUES (51, 6, 10, 307, NULL, 179, 375, 0, 0);
INSERT INTO public.candidates VALUES (51, 6, 11, 370, NULL, 185, 465, 0, 0);
INSERT INTO public.candidates VALUES (51, 6, 12, 114, NULL, 187, 491, 0, 0);
INSERT INTO public.candidates VALUES (51, 6, 13, 422, NULL, 191, 387, 0, 0);
INSERT INTO public.candidates VALUES (51, 6, 14, 189, NULL, 203, 436, 0, 0);
INSERT INTO public.candidates VALUES (51, 6, 15, 395, NULL, 204, 448, 0, 0);
INSERT INTO public.candidates VALUES (51, 6, 16, 421, NULL, 215, 439, 0, 0);
INSERT INTO public.candidates VALUES (51, 6, 17, 306, NULL, 216, 443, 0, 0);
INSERT INTO public.candidates VALUES (51, 6, 18, 446, NULL, 243, 427, 0, 0);
INSERT INTO public.candidates VALUES (51, 6, 19, 357, NULL, 244, 395, 0, 0);
INSERT INTO public.candidates VALUES (51, 6, 20, 472, NULL, 249, 393, 0, 0);
INSERT INTO public.candidates VALUES (51, 6, 21, 470, NULL, 255, 448, 0, 0);
INSERT INTO public.candidates VALUES (51, 6, 22, 355, NULL, 267, 441, 0, 0);
INSERT INTO public.candidates VALUES (51, 6, 23, 331, NULL, 272, 481, 0, 0);
INSERT INTO public.candidates VALUES (51, 6, 24, 473, NULL, 305, 442, 0, 0);
INSERT INTO public.candidates VALUES (51, 6, 25, 358, NULL, 318, 456, 0, 0);
INSERT INTO public.candidates VALUES (51, 6, 26, 406, NULL, 319, 432, 0, 0);
INSERT INTO public.candidates VALUES (51, 6, 27, 382, NULL, 331, 465, 0, 0);
INSERT INTO public.candidates VALUES (51, 6, 28, 497, NULL, 334, 474, 0, 0);
INSERT INTO public.candidates VALUES (51, 6, 29, 524, NULL, 382, 450, 0, 0);
INSERT INTO public.candidates VALUES (51, 6, 30, 523, NULL, 387, 493, 0, 0);
INSERT INTO public.candidates VALUES (51, 6, 31, 548, NULL, 405, 476, 0, 0);
INSERT INTO public.candidates VALUES (51, 7, 0, 575, NULL, 350, 350, 0, 0);
INSERT INTO public.candidates VALUES (51, 7, 1, 256, NULL, 48, 291, 0, 1);
INSERT INTO public.candidates VALUES (51, 7, 2, 255, NULL, 55, 331, 0, 0);
INSERT INTO public.candidates VALUES (51, 7, 3, 280, NULL, 91, 327, 0, 0);
INSERT INTO public.candidates VALUES (51, 7, 4, 307, NULL, 107, 303, 0, 0);
INSERT INTO public.candidates VALUES (51, 7, 5, 304, NULL, 118, 346, 0, 0);
INSERT INTO public.candidates VALUES (51, 7, 6, 371, NULL, 120, 392, 0, 0);
INSERT INTO public.candidates VALUES (51, 7, 7, 138, NULL, 131, 428, 0, 0);
INSERT INTO public.candidates VALUES (51, 7, 8, 189, NULL, 131, 364, 0, 0);
INSERT INTO public.candidates VALUES (51, 7, 9, 368, NULL, 143, 437, 0, 0);
INSERT INTO public.candidates VALUES (51, 7, 10, 306, NULL, 144, 371, 0, 0);
INSERT INTO public.candidates VALUES (51, 7, 11, 165, NULL, 154, 425, 0, 0);
INSERT INTO public.candidates VALUES (51, 7, 12, 370, NULL, 161, 441, 0, 0);
INSERT INTO public.candidates VALUES (51, 7, 13, 140, NULL, 162, 452, 0, 0);
INSERT INTO public.candidates VALUES (51, 7, 14, 422, NULL, 164, 360, 0, 0);
INSERT INTO public.candidates VALUES (51, 7, 15, 114, NULL, 168, 472, 0, 0);
INSERT INTO public.candidates VALUES (51, 7, 16, 357, NULL, 172, 323, 0, 0);
INSERT INTO public.candidates VALUES (51, 7, 17, 395, NULL, 177, 421, 0, 0);
INSERT INTO public.candidates VALUES (51, 7, 18, 421, NULL, 188, 412, 0, 0);
INSERT INTO public.candidates VALUES (51, 7, 19, 446, NULL, 216, 400, 0, 0);
INSERT INTO public.candidates VALUES (51, 7, 20, 331, NULL, 219, 428, 0, 0);
INSERT INTO public.candidates VALUES (51, 7, 21, 355, NULL, 222, 396, 0, 0);
INSERT INTO public.candidates VALUES (51, 7, 22, 472, NULL, 222, 366, 0, 0);
INSERT INTO public.candidates VALUES (51, 7, 23, 470, NULL, 228, 421, 0, 0);
INSERT INTO public.candidates VALUES (51, 7, 24, 358, NULL, 246, 384, 0, 0);
INSERT INTO public.candidates VALUES (51, 7, 25, 382, NULL, 259, 393, 0, 0);
INSERT INTO public.candidates VALUES (51, 7, 26, 406, NULL, 271, 384, 0, 0);
INSERT INTO public.candidates VALUES (51, 7, 27, 473, NULL, 278, 415, 0, 0);
INSERT INTO public.candidates VALUES (51, 7, 28, 497, NULL, 307, 447, 0, 0);
INSERT INTO public.candidates VALUES (51, 7, 29, 524, NULL, 352, 420, 0, 0);
INSERT INTO public.candidates VALUES (51, 7, 30, 523, NULL, 360, 466, 0, 0);
INSERT INTO public.candidates VALUES (51, 7, 31, 548, NULL, 375, 446, 0, 0);
INSERT INTO public.candidates VALUES (51, 8, 0, 575, NULL, 290, 290, 0, 0);
INSERT INTO public.candidates VALUES (51, 8, 1, 280, NULL, 22, 258, 0, 0);
INSERT INTO public.candidates VALUES (51, 8, 2, 307, NULL, 47, 243, 0, 1);
INSERT INTO public.candidates VALUES (51, 8, 3, 306, NULL, 84, 311, 0, 0);
INSERT INTO public.candidates VALUES (51, 8, 4, 189, NULL, 90, 323, 0, 0);
INSERT INTO public.candidates VALUES (51, 8, 5, 304, NULL, 95, 323, 0, 0);
INSERT INTO public.candidates VALUES (51, 8, 6, 357, NULL, 112, 263, 0, 0);
INSERT INTO public.candidates VALUES (51, 8, 7, 165, NULL, 113, 384, 0, 0);
INSERT INTO public.candidates VALUES (51, 8, 8, 138, NULL, 117, 414, 0, 0);
INSERT INTO public.candidates VALUES (51, 8, 9, 140, NULL, 121, 411, 0, 0);
INSERT INTO public.candidates VALUES (51, 8, 10, 215, NULL, 152, 426, 0, 0);
INSERT INTO public.candidates VALUES (51, 8, 11, 114, NULL, 154, 458, 0, 0);
INSERT INTO public.candidates VALUES (51, 8, 12, 331, NULL, 159, 368, 0, 0);
INSERT INTO public.candidates VALUES (51, 8, 13, 355, NULL, 162, 336, 0, 0);
INSERT INTO public.candidates VALUES (51, 8, 14, 371, NULL, 168, 440, 0, 0);
INSERT INTO public.candidates VALUES (51, 8, 15, 191, NULL, 179, 457, 0, 0);
INSERT INTO public.candidates VALUES (51, 8, 16, 358, NULL, 186, 324, 0, 0);
INSERT INTO public.candidates VALUES (51, 8, 17, 368, NULL, 191, 485, 0, 0);
INSERT INTO public.candidates VALUES (51, 8, 18, 382, NULL, 199, 333, 0, 0);
INSERT INTO public.candidates VALUES (51, 8, 19, 422, NULL, 199, 395, 0, 0);
INSERT INTO public.candidates VALUES (51, 8, 20, 406, NULL, 211, 324, 0, 0);
INSERT INTO public.candidates VALUES (51, 8, 21, 395, NULL, 219, 463, 0, 0);
INSERT INTO public.candidates VALUES (51, 8, 22, 421, NULL, 227, 451, 0, 0);
INSERT INTO public.candidates VALUES (51, 8, 23, 446, NULL, 251, 435, 0, 0);
INSERT INTO public.candidates VALUES (51, 8, 24, 473, NULL, 252, 389, 0, 0);
INSERT INTO public.candidates VALUES (51, 8, 25, 472, NULL, 257, 401, 0, 0);
INSERT INTO public.candidates VALUES (51, 8, 26, 470, NULL, 263, 456, 0, 0);
INSERT INTO public.candidates VALUES (51, 8, 27, 524, NULL, 292, 360, 0, 0);
INSERT INTO public.candidates VALUES (51, 8, 28, 497, NULL, 312, 452, 0, 0);
INSERT INTO public.candidates VALUES (51, 8, 29, 548, NULL, 315, 386, 0, 0);
INSERT INTO public.candidates VALUES (51, 8, 30, 523, NULL, 326, 432, 0, 0);
INSERT INTO public.candidates VALUES (51, 8, 31, 572, NULL, 341, 430, 0, 0);
INSERT INTO public.candidates VALUES (51, 9, 0, 575, NULL, 223, 223, 0, 0);
INSERT INTO public.candidates VALUES (51, 9, 1, 331, NULL, 25, 234, 0, 0);
INSERT INTO public.candidates VALUES (51, 9, 2, 280, NULL, 40, 276, 0, 0);
INSERT INTO public.candidates VALUES (51, 9, 3, 357, NULL, 45, 196, 0, 1);
INSERT INTO public.candidates VALUES (51, 9, 4, 304, NULL, 71, 299, 0, 0);
INSERT INTO public.candidates VALUES (51, 9, 5, 189, NULL, 87, 320, 0, 0);
INSERT INTO public.candidates VALUES (51, 9, 6, 355, NULL, 107, 281, 0, 0);
INSERT INTO public.candidates VALUES (51, 9, 7, 165, NULL, 110, 381, 0, 0);
INSERT INTO public.candidates VALUES (51, 9, 8, 140, NULL, 118, 408, 0, 0);
INSERT INTO public.candidates VALUES (51, 9, 9, 358, NULL, 119, 257, 0, 0);
INSERT INTO public.candidates VALUES (51, 9, 10, 138, NULL, 127, 424, 0, 0);
INSERT INTO public.candidates VALUES (51, 9, 11, 215, NULL, 130, 404, 0, 0);
INSERT INTO public.candidates VALUES (51, 9, 12, 382, NULL, 132, 266, 0, 0);
INSERT INTO public.candidates VALUES (51, 9, 13, 406, NULL, 144, 257, 0, 0);
INSERT INTO public.candidates VALUES (51, 9, 14, 191, NULL, 157, 435, 0, 0);
INSERT INTO public.candidates VALUES (51, 9, 15, 114, NULL, 194, 498, 0, 0);
INSERT INTO public.candidates VALUES (51, 9, 16, 422, NULL, 200, 396, 0, 0);
INSERT INTO public.candidates VALUES (51, 9, 17, 141, NULL, 207, 505, 0, 0);
INSERT INTO public.candidates VALUES (51, 9, 18, 371, NULL, 215, 487, 0, 0);
INSERT INTO public.candidates VALUES (51, 9, 19, 395, NULL, 220, 464, 0, 0);
INSERT INTO public.candidates VALUES (51, 9, 20, 473, NULL, 224, 361, 0, 0);
INSERT INTO public.candidates VALUES (51, 9, 21, 524, NULL, 225, 293, 0, 0);
INSERT INTO public.candidates VALUES (51, 9, 22, 421, NULL, 228, 452, 0, 0);
INSERT INTO public.candidates VALUES (51, 9, 23, 548, NULL, 248, 319, 0, 0);
INSERT INTO public.candidates VALUES (51, 9, 24, 446, NULL, 252, 436, 0, 0);
INSERT INTO public.candidates VALUES (51, 9, 25, 472, NULL, 258, 402, 0, 0);
INSERT INTO public.candidates VALUES (51, 9, 26, 523, NULL, 259, 365, 0, 0);
INSERT INTO public.candidates VALUES (51, 9, 27, 470, NULL, 264, 457, 0, 0);
INSERT INTO public.candidates VALUES (51, 9, 28, 572, NULL, 274, 363, 0, 0);
INSERT INTO public.candidates VALUES (51, 9, 29, 497, NULL, 284, 424, 0, 0);
INSERT INTO public.candidates VALUES (51, 9, 30, 521, NULL, 314, 465, 0, 0);
INSERT INTO public.candidates VALUES (51, 9, 31, 571, NULL, 347, 485, 0, 0);
INSERT INTO public.candidates VALUES (51, 10, 0, 575, NULL, 154, 154, 0, 0);
INSERT INTO public.candidates VALUES (51, 10, 1, 382, NULL, 17, 151, 0, 1);
INSERT INTO public.candidates VALUES (51, 10, 2, 355, NULL, 65, 239, 0, 0);
INSERT INTO public.candidates VALUES (51, 10, 3, 331, NULL, 70, 279, 0, 0);
INSERT INTO public.candidates VALUES (51, 10, 4, 406, NULL, 75, 188, 0, 0);
INSERT INTO public.candidates VALUES (51, 10, 5, 189, NULL, 82, 315, 0, 0);
INSERT INTO public.candidates VALUES (51, 10, 6, 280, NULL, 85, 321, 0, 0);
INSERT INTO public.candidates VALUES (51, 10, 7, 304, NULL, 116, 344, 0, 0);
INSERT INTO public.candidates VALUES (51, 10, 8, 215, NULL, 123, 397, 0, 0);
INSERT INTO public.candidates VALUES (51, 10, 9, 165, NULL, 131, 402, 0, 0);
INSERT INTO public.candidates VALUES (51, 10, 10, 140, NULL, 139, 429, 0, 0);
INSERT INTO public.candidates VALUES (51, 10, 11, 138, NULL, 148, 445, 0, 0);
INSERT INTO public.candidates VALUES (51, 10, 12, 191, NULL, 151, 429, 0, 0);
INSERT INTO public.candidates VALUES (51, 10, 13, 524, NULL, 156, 224, 0, 0);
INSERT INTO public.candidates VALUES (51, 10, 14, 473, NULL, 171, 308, 0, 0);
INSERT INTO public.candidates VALUES (51, 10, 15, 548, NULL, 179, 250, 0, 0);
INSERT INTO public.candidates VALUES (51, 10, 16, 523, NULL, 190, 296, 0, 0);
INSERT INTO public.candidates VALUES (51, 10, 17, 141, NULL, 201, 499, 0, 0);
INSERT INTO public.candidates VALUES (51, 10, 18, 572, NULL, 205, 294, 0, 0);
INSERT INTO public.candidates VALUES (51, 10, 19, 446, NULL, 212, 396, 0, 0);
INSERT INTO public.candidates VALUES (51, 10, 20, 472, NULL, 214, 358, 0, 0);
INSERT INTO public.candidates VALUES (51, 10, 21, 114, NULL, 215, 519, 0, 0);
INSERT INTO public.candidates VALUES (51, 10, 22, 497, NULL, 217, 357, 0, 0);
INSERT INTO public.candidates VALUES (51, 10, 23, 470, NULL, 224, 417, 0, 0);
INSERT INTO public.candidates VALUES (51, 10, 24, 422, NULL, 233, 429, 0, 0);
INSERT INTO public.candidates VALUES (51, 10, 25, 90, NULL, 238, 560, 0, 0);
INSERT INTO public.candidates VALUES (51, 10, 26, 521, NULL, 247, 398, 0, 0);
INSERT INTO public.candidates VALUES (51, 10, 27, 395, NULL, 253, 497, 0, 0);
INSERT INTO public.candidates VALUES (51, 10, 28, 371, NULL, 260, 532, 0, 0);
INSERT INTO public.candidates VALUES (51, 10, 29, 421, NULL, 261, 485, 0, 0);
INSERT INTO public.candidates VALUES (51, 10, 30, 571, NULL, 280, 418, 0, 0);
INSERT INTO public.candidates VALUES (51, 10, 31, 419, NULL, 286, 563, 0, 0);
INSERT INTO public.candidates VALUES (51, 11, 0, 575, NULL, 139, 139, 0, 1);
INSERT INTO public.candidates VALUES (51, 11, 1, 355, NULL, 82, 256, 0, 0);
INSERT INTO public.candidates VALUES (51, 11, 2, 331, NULL, 87, 296, 0, 0);
INSERT INTO public.candidates VALUES (51, 11, 3, 189, NULL, 99, 335, 0, 0);
INSERT INTO public.candidates VALUES (51, 11, 4, 280, NULL, 102, 341, 0, 0);
INSERT INTO public.candidates VALUES (51, 11, 5, 304, NULL, 133, 361, 0, 0);
INSERT INTO public.candidates VALUES (51, 11, 6, 215, NULL, 140, 417, 0, 0);
INSERT INTO public.candidates VALUES (51, 11, 7, 524, NULL, 141, 209, 0, 0);
INSERT INTO public.candidates VALUES (51, 11, 8, 165, NULL, 148, 422, 0, 0);
INSERT INTO public.candidates VALUES (51, 11, 9, 140, NULL, 156, 449, 0, 0);
INSERT INTO public.candidates VALUES (51, 11, 10, 473, NULL, 156, 293, 0, 0);
INSERT INTO public.candidates VALUES (51, 11, 11, 548, NULL, 164, 235, 0, 0);
INSERT INTO public.candidates VALUES (51, 11, 12, 138, NULL, 165, 465, 0, 0);
INSERT INTO public.candidates VALUES (51, 11, 13, 191, NULL, 168, 449, 0, 0);
INSERT INTO public.candidates VALUES (51, 11, 14, 523, NULL, 175, 281, 0, 0);
INSERT INTO public.candidates VALUES (51, 11, 15, 572, NULL, 190, 279, 0, 0);
INSERT INTO public.candidates VALUES (51, 11, 16, 446, NULL, 197, 381, 0, 0);
INSERT INTO public.candidates VALUES (51, 11, 17, 472, NULL, 199, 343, 0, 0);
INSERT INTO public.candidates VALUES (51, 11, 18, 497, NULL, 202, 342, 0, 0);
INSERT INTO public.candidates VALUES (51, 11, 19, 470, NULL, 209, 402, 0, 0);
INSERT INTO public.candidates VALUES (51, 11, 20, 141, NULL, 218, 519, 0, 0);
INSERT INTO public.candidates VALUES (51, 11, 21, 422, NULL, 218, 414, 0, 0);
INSERT INTO public.candidates VALUES (51, 11, 22, 114, NULL, 232, 539, 0, 0);
INSERT INTO public.candidates VALUES (51, 11, 23, 521, NULL, 232, 383, 0, 0);
INSERT INTO public.candidates VALUES (51, 11, 24, 89, NULL, 234, 584, 0, 0);
INSERT INTO public.candidates VALUES (51, 11, 25, 395, NULL, 238, 482, 0, 0);
INSERT INTO public.candidates VALUES (51, 11, 26, 421, NULL, 246, 470, 0, 0);
INSERT INTO public.candidates VALUES (51, 11, 27, 90, NULL, 255, 580, 0, 0);
INSERT INTO public.candidates VALUES (51, 11, 28, 571, NULL, 265, 403, 0, 0);
INSERT INTO public.candidates VALUES (51, 11, 29, 419, NULL, 271, 548, 0, 0);
INSERT INTO public.candidates VALUES (51, 11, 30, 371, NULL, 277, 549, 0, 0);
INSERT INTO public.candidates VALUES (51, 11, 31, 368, NULL, 300, 594, 0, 0);
INSERT INTO public.chances VALUES (1, 0, 0);
INSERT INTO public.chances VALUES (1, 1, 0);
INSERT INTO public.chances VALUES (1, 5, 0.5);
INSERT INTO public.chances VALUES (1, 6, 0.5);
INSERT INTO public.chances VALUES (1, 7, 0.5);
INSERT INTO public.chances VALUES (1, 8, 0);
INSERT INTO public.chances VALUES (1, 11, 0.9999);
INSERT INTO public.chances VALUES (2, 1, 0.6);
INSERT INTO public.chances VALUES (2, 2, 0);
INSERT INTO public.chances VALUES (2, 3, 0.2);
INSERT INTO public.chances VALUES (2, 4, 0.3);
INSERT INTO public.chances VALUES (3, 0, 0);
INSERT INTO public.chances VALUES (3, 3, 0.5);
INSERT INTO public.chances VALUES (4, 5, 0.2);
INSERT INTO public.chances VALUES (5, 0, 0.3);
INSERT INTO public.chances VALUES (5, 25, 0.3);
INSERT INTO public.chances VALUES (5, 50, 0.3);
INSERT INTO public.chances VALUES (5, 75, 0.3);
INSERT INTO public.chances VALUES (5, 100, 0.3);
INSERT INTO public.chances VALUES (5, 125, 0.3);
INSERT INTO public.chances VALUES (5, 150, 0.3);
INSERT INTO public.chances VALUES (5, 175, 0.3);
INSERT INTO public.chances VALUES (5, 200, 0.3);
INSERT INTO public.chances VALUES (5, 225, 0.3);
INSERT INTO public.chances VALUES (5, 250, 0.3);
INSERT INTO public.chances VALUES (5, 275, 0.3);
INSERT INTO public.chances VALUES (5, 300, 0.3);
INSERT INTO public.chances VALUES (5, 325, 0.3);
INSERT INTO public.chances VALUES (5, 350, 0.3);
INSERT INTO public.chances VALUES (5, 375, 0.3);
INSERT INTO public.chances VALUES (5, 400, 0.3);
INSERT INTO public.chances VALUES (5, 425, 0.3);
INSERT INTO public.chances VALUES (5, 450, 0.3);
INSERT INTO public.chances VALUES (5, 475, 0.3);
INSERT INTO public.chances VALUES (5, 500, 0.3);
INSERT INTO public.chances VALUES (5, 525, 0.3);
INSERT INTO public.chances VALUES (5, 550, 0.3);
INSERT INTO public.chances VALUES (5, 575, 0.3);
INSERT INTO public.chances VALUES (5, 600, 0.3);
INSERT INTO public.chances VALUES (5, 625, 0.3);
INSERT INTO public.chances VALUES (5, 650, 0.3);
INSERT INTO public.chances VALUES (5, 675, 0.3);
INSERT INTO public.chances VALUES (5, 700, 0.3);
INSERT INTO public.chances VALUES (5, 725, 0.3);
INSERT INTO public.chances VALUES (5, 750, 0.3);
INSERT INTO public.chances VALUES (5, 775, 0.3);
INSERT INTO public.chances VALUES (5, 800, 0.3);
INSERT INTO public.chances VALUES (5, 825, 0.3);
INSERT INTO public.chances VALUES (5, 850, 0.3);
INSERT INTO public.chances VALUES (5, 875, 0.3);
INSERT INTO public.chances VALUES (5, 900, 0.3);
INSERT INTO public.chances VALUES (5, 925, 0.3);
INSERT INTO public.chances VALUES (5, 950, 0.3);
INSERT INTO public.chances VALUES (5, 975, 0.3);
INSERT INTO public.chances VALUES (5, 1000, 0.3);
INSERT INTO public.chances VALUES (5, 1025, 0.3);
INSERT INTO public.chances VALUES (5, 1050, 0.3);
INSERT INTO public.chances VALUES (5, 1075, 0.3);
INSERT INTO public.chances VALUES (5, 1100, 0.3);
INSERT INTO public.ctpd_version VALUES ('0002');
INSERT INTO public.decisions VALUES (1, 0, 1, 6, NULL, 20, 60, 0, 5.3900000239082146e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (1, 1, 6, 7, NULL, 40, 40, 0, 0.00013326899988896912, 'planned', 0);
INSERT INTO public.decisions VALUES (1, 2, 7, 0, NULL, 110, 110, 0, 2.5597999410820194e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (7, 0, 1, 6, NULL, 20, 60, 0, 3.4131000575143844e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (7, 1, 6, 7, NULL, 40, 40, 0, 3.412100068089785e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (7, 2, 7, 0, NULL, 110, 110, 0, 2.2344000171869993e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (2, 0, 1, 2, NULL, 10, 75.024, 10000, 0.0006886070004838984, 'planned', 0);
INSERT INTO public.decisions VALUES (3, 0, 1, 0, NULL, 100, 100, 10000, 0.01263258200015116, 'planned', 0);
INSERT INTO public.decisions VALUES (4, 0, 1, 0, NULL, 100, 100, 500, 0.0005978110002615722, 'planned', 0);
INSERT INTO public.decisions VALUES (5, 0, 1, 6, NULL, 20, 90.1240744446668, 10000, 0.000991758999589365, 'planned', 0);
INSERT INTO public.decisions VALUES (6, 0, 1, 6, NULL, 20, 89.9999988079071, 128, 0.00031831399974180385, 'planned', 0);
INSERT INTO public.decisions VALUES (2, 1, 2, 6, NULL, 30, 99.996, 10000, 0.00040696699943509884, 'planned', 0);
INSERT INTO public.decisions VALUES (2, 2, 6, 0, NULL, 70, 70, 10000, 0.0002618000007714727, 'planned', 0);
INSERT INTO public.decisions VALUES (5, 1, 6, 0, NULL, 70, 70, 10000, 0.0005428700005722931, 'planned', 0);
INSERT INTO public.decisions VALUES (6, 1, 6, 0, NULL, 70, 70, 128, 0.0005017779994886951, 'planned', 0);
INSERT INTO public.decisions VALUES (8, 0, 1, 2, NULL, 10, 74.764, 10000, 0.0005851730002177646, 'planned', 0);
INSERT INTO public.decisions VALUES (9, 0, 1, 0, NULL, 100, 100, 10000, 0.0005513830001291353, 'planned', 0);
INSERT INTO public.decisions VALUES (10, 0, 1, 0, NULL, 100, 100, 500, 0.0005854629998793826, 'planned', 0);
INSERT INTO public.decisions VALUES (12, 0, 1, 6, NULL, 20, 89.9999988079071, 128, 0.0004210779998174985, 'planned', 0);
INSERT INTO public.decisions VALUES (11, 0, 1, 6, NULL, 20, 90.102071450015, 10000, 0.0007031089999145479, 'planned', 0);
INSERT INTO public.decisions VALUES (8, 1, 2, 6, NULL, 30, 99.999, 10000, 0.000400877999709337, 'planned', 0);
INSERT INTO public.decisions VALUES (12, 1, 6, 0, NULL, 70, 70, 128, 0.00041853399943647673, 'planned', 0);
INSERT INTO public.decisions VALUES (11, 1, 6, 0, NULL, 70, 70, 10000, 0.0005488380002134363, 'planned', 0);
INSERT INTO public.decisions VALUES (8, 2, 6, 0, NULL, 70, 70, 10000, 0.0004094810001333826, 'planned', 0);
INSERT INTO public.decisions VALUES (15, 0, 2, 2, 1, 0, 12.649999999999999, 0, 8.719000015844358e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (14, 0, 2, 2, 1, 0, NULL, 0, 0.0001209699994433322, 'planned', 0);
INSERT INTO public.decisions VALUES (13, 0, 2, 0, NULL, 9, 10.5, 0, 8.860300022206502e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (15, 1, 2, 0, NULL, 9, 10.5, 0, 3.974999981437577e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (14, 1, 2, 0, NULL, 9, 10.5, 0, 5.2368000069691334e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (13, 1, 0, 3, NULL, 1.5, 1.5, 0, 9.511200005363207e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (15, 2, 0, 3, NULL, 1.5, 1.5, 0, 3.309899966552621e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (14, 2, 0, 3, NULL, 1.5, 1.5, 0, 5.234800028119935e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (16, 0, 2, 2, 1, 0, 15.13048780487805, 50, 0.0013477700003932114, 'planned', 0);
INSERT INTO public.decisions VALUES (18, 0, 2, 2, 1, 0, 4.842857468128205, 0, 0.0004605069998433464, 'planned', 0);
INSERT INTO public.decisions VALUES (16, 1, 2, 0, NULL, 9, 10.5, 0, 8.628799969301326e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (20, 0, 2, 0, NULL, 9, 10.5, 0, 4.978499964636285e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (20, 1, 0, 3, NULL, 1.5, 1.5, 0, 3.62939999831724e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (21, 0, 2, 2, 1, 0, NULL, 0, 0.00010365500020270701, 'planned', 0);
INSERT INTO public.decisions VALUES (22, 0, 2, 2, 1, 0, 12.649999999999999, 0, 9.262799994758097e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (22, 1, 2, 0, NULL, 9, 10.5, 0, 0.0002731479999056319, 'planned', 0);
INSERT INTO public.decisions VALUES (21, 1, 2, 0, NULL, 9, 10.5, 0, 3.991899939137511e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (22, 2, 0, 3, NULL, 1.5, 1.5, 0, 4.175200047029648e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (21, 2, 0, 3, NULL, 1.5, 1.5, 0, 3.34999995175167e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (23, 0, 2, 2, 1, 0, 14.06904761904762, 50, 0.0009904770004141028, 'planned', 0);
INSERT INTO public.decisions VALUES (16, 2, 0, 3, NULL, 1.5, 1.5, 0, 0.00015809599972271826, 'planned', 0);
INSERT INTO public.decisions VALUES (18, 1, 2, 0, NULL, 9, 10.500000014901161, 0, 0.0001964029997907346, 'planned', 0);
INSERT INTO public.decisions VALUES (18, 2, 0, 3, NULL, 1.5, 1.5, 0, 0.00016093999965960393, 'planned', 0);
INSERT INTO public.decisions VALUES (24, 0, 2, 1, NULL, 10, 14.5, 0, 0.1217929730000833, 'planned', 0);
INSERT INTO public.decisions VALUES (25, 0, 2, 2, 1, 0, 4.842857468128205, 0, 0.000246728000092844, 'planned', 0);
INSERT INTO public.decisions VALUES (23, 1, 2, 0, NULL, 9, 10.5, 0, 6.0770999880332965e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (24, 1, 1, 3, NULL, 3.25, 3.25, 0, 0.00026701799924921943, 'planned', 0);
INSERT INTO public.decisions VALUES (25, 1, 2, 0, NULL, 9, 10.500000014901161, 0, 0.00029088399969623424, 'planned', 0);
INSERT INTO public.decisions VALUES (23, 2, 0, 3, NULL, 1.5, 1.5, 0, 8.931400043366011e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (25, 2, 0, 3, NULL, 1.5, 1.5, 0, 0.000178666000465455, 'planned', 0);
INSERT INTO public.decisions VALUES (17, 0, 2, 1, NULL, 10, 14.5, 0, 0.0976008110001203, 'planned', 0);
INSERT INTO public.decisions VALUES (17, 1, 1, 3, NULL, 3.25, 3.25, 0, 0.00028819999988627387, 'planned', 0);
INSERT INTO public.decisions VALUES (27, 0, 2, 0, NULL, 9, 10.5, 0, 9.798700011742767e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (29, 0, 0, 1, NULL, 2, 3, 0, 5.69139992876444e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (29, 1, 1, 1, NULL, 0, 20, 0, 2.6429999707033858e-05, 'forced', 0);
INSERT INTO public.decisions VALUES (31, 0, 0, 1, NULL, 2, 3, 0, 4.8442000661452767e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (31, 1, 1, 3, NULL, 3, 3, 0, 0.00011079500018240651, 'planned', 0);
INSERT INTO public.decisions VALUES (33, 0, 0, 1, NULL, 2, 3, 0, 7.379999988188501e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (33, 1, 1, 3, NULL, 3, 3, 0, 9.372899967274861e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (35, 0, 0, 1, NULL, 2, 3, 0, 6.240299990167841e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (35, 1, 1, 2, NULL, 1, 1, 0, 0.00012015900028927717, 'planned', 0);
INSERT INTO public.decisions VALUES (37, 0, 0, 1, NULL, 2, 3, 0, 5.141600013303105e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (37, 1, 1, 2, NULL, 1, 1, 0, 0.00011069500033045188, 'planned', 0);
INSERT INTO public.decisions VALUES (39, 0, 0, 1, NULL, 2, 3, 0, 4.3664999793691095e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (39, 1, 1, 3, NULL, 3, 3, 0, 2.5989000278059393e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (30, 0, 0, 3, NULL, 9, 9, 64, 0.0007213260005300981, 'planned', 0);
INSERT INTO public.decisions VALUES (34, 0, 0, 1, NULL, 2, 9.46875, 64, 0.0006759090001651202, 'planned', 0);
INSERT INTO public.decisions VALUES (34, 1, 1, 3, NULL, 3, 3, 64, 0.00029836500016244827, 'planned', 0);
INSERT INTO public.decisions VALUES (38, 0, 0, 1, NULL, 2, 10.09375, 64, 0.0003484899998511537, 'planned', 0);
INSERT INTO public.decisions VALUES (38, 1, 1, 2, NULL, 1, 1, 64, 0.0003472680000413675, 'planned', 0);
INSERT INTO public.decisions VALUES (40, 0, 0, 3, NULL, 9, 9, 64, 0.0004919339999105432, 'planned', 0);
INSERT INTO public.decisions VALUES (32, 0, 0, 3, NULL, 9, 9, 64, 0.00036260100023355335, 'planned', 0);
INSERT INTO public.decisions VALUES (36, 0, 0, 3, NULL, 9, 9, 64, 0.0005945869997958653, 'planned', 0);
INSERT INTO public.decisions VALUES (41, 0, 3, 0, NULL, 1, 2, 0, 5.68349996683537e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (41, 1, 0, 2, NULL, 1, 1, 0, 2.6508999326324556e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (42, 0, 3, 0, NULL, 1, 2, 0, 4.444699970918009e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (42, 1, 0, 1, NULL, 1, 3, 0, 6.161200053611537e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (42, 2, 1, 2, NULL, 2, 2, 0, 2.6159000299230684e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (43, 0, 3, 1, NULL, 2, 4, 0, 3.7134999729460105e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (43, 1, 1, 0, NULL, 1, 2, 0, 5.573299949901411e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (43, 2, 0, 0, NULL, 0, 8, 0, 2.4726999981794506e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (44, 0, 3, 0, NULL, 1, 2, 0, 6.202200074767461e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (44, 1, 0, 1, NULL, 3, 5, 0, 2.798100013023941e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (44, 2, 1, 1, NULL, 0, 8, 0, 2.222300008725142e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (45, 0, 3, 0, NULL, 1, 2, 0, 5.615400004899129e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (45, 1, 0, 2, NULL, 1, 1, 0, 5.945900011283811e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (46, 0, 3, 0, NULL, 1, 2, 0, 3.904799996234942e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (46, 1, 0, 1, NULL, 1, 3, 0, 7.303900019905996e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (46, 2, 1, 2, NULL, 2, 2, 0, 3.32689996866975e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (47, 0, 2, 0, NULL, 9, 10.5, 0, 6.673999996564817e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (47, 1, 0, 1, NULL, 14, 17.25, 0, 7.14859997970052e-05, 'forced', 0);
INSERT INTO public.decisions VALUES (47, 3, 2, 0, NULL, 9, 13.75, 0, 6.333500004984671e-05, 'forced', 0);
INSERT INTO public.decisions VALUES (47, 4, 0, 1, NULL, 4.75, NULL, 0, 0, 'followed', 0);
INSERT INTO public.decisions VALUES (48, 0, 3, 0, NULL, 1, 3.5234375188010745, 128, 0.0013049259996478213, 'planned', 0);
INSERT INTO public.decisions VALUES (48, 1, 0, 2, NULL, 1, 1, 128, 0.0012698239997916971, 'planned', 0);
INSERT INTO public.decisions VALUES (49, 0, 3, 0, NULL, 1, 4.14062502339948, 128, 0.02607282799999666, 'planned', 0);
INSERT INTO public.decisions VALUES (49, 1, 0, 1, NULL, 1, 4.968750029569492, 128, 0.0013108749999446445, 'planned', 0);
INSERT INTO public.decisions VALUES (49, 2, 1, 2, NULL, 2, 2, 128, 0.0010174480003115605, 'planned', 0);
INSERT INTO public.decisions VALUES (50, 0, 0, 3, NULL, 9, 9, 256, 0.0007156869996833848, 'planned', 0);
INSERT INTO public.decisions VALUES (51, 0, 0, 52, NULL, 152, 635, 0, 0.00013156600016372977, 'planned', 56);
INSERT INTO public.decisions VALUES (51, 1, 52, 103, NULL, 90, 483, 0, 0.00014597800054616528, 'planned', 54);
INSERT INTO public.decisions VALUES (51, 2, 103, 127, NULL, 4, 393, 0, 9.649399999034358e-05, 'planned', 52);
INSERT INTO public.decisions VALUES (51, 3, 127, 153, NULL, 16, 389, 0, 7.904799986135913e-05, 'planned', 50);
INSERT INTO public.decisions VALUES (51, 4, 153, 178, NULL, 6, 373, 0, 7.872799960750854e-05, 'planned', 48);
INSERT INTO public.decisions VALUES (51, 5, 178, 204, NULL, 59, 367, 0, 6.780100011383183e-05, 'planned', 46);
INSERT INTO public.decisions VALUES (51, 6, 204, 229, NULL, 45, 336, 0, 7.417100005113753e-05, 'planned', 44);
INSERT INTO public.decisions VALUES (51, 7, 229, 256, NULL, 48, 291, 0, 0.00013107599988870788, 'planned', 42);
INSERT INTO public.decisions VALUES (51, 8, 256, 307, NULL, 47, 243, 0, 0.00010587799988570623, 'planned', 40);
INSERT INTO public.decisions VALUES (51, 9, 307, 357, NULL, 45, 196, 0, 9.027499982039444e-05, 'planned', 38);
INSERT INTO public.decisions VALUES (51, 10, 357, 382, NULL, 17, 151, 0, 7.180699958553305e-05, 'planned', 36);
INSERT INTO public.decisions VALUES (51, 11, 382, 575, NULL, 139, 139, 0, 8.041999990382465e-05, 'planned', 34);
INSERT INTO public.drawn_scenarios VALUES (12, 0, 0);
INSERT INTO public.drawn_scenarios VALUES (12, 1, 1);
INSERT INTO public.drawn_scenarios VALUES (13, 0, 0);
INSERT INTO public.drawn_scenarios VALUES (13, 1, 0);
INSERT INTO public.drawn_scenarios VALUES (14, 0, 1);
INSERT INTO public.drawn_scenarios VALUES (14, 1, 0);
INSERT INTO public.drawn_scenarios VALUES (15, 0, 1);
INSERT INTO public.drawn_scenarios VALUES (15, 1, 0);
INSERT INTO public.drawn_scenarios VALUES (16, 1, 0);
INSERT INTO public.drawn_scenarios VALUES (17, 0, 0);
INSERT INTO public.drawn_scenarios VALUES (17, 1, 0);
INSERT INTO public.drawn_scenarios VALUES (18, 0, 0);
INSERT INTO public.drawn_scenarios VALUES (18, 1, 1);
INSERT INTO public.drawn_scenarios VALUES (19, 0, 0);
INSERT INTO public.drawn_scenarios VALUES (19, 1, 0);
INSERT INTO public.experiment_instances VALUES (1, 0, 1);
INSERT INTO public.experiment_instances VALUES (2, 0, 1);
INSERT INTO public.experiment_instances VALUES (3, 0, 1);
INSERT INTO public.experiment_instances VALUES (4, 0, 2);
INSERT INTO public.experiment_instances VALUES (5, 0, 2);
INSERT INTO public.experiment_instances VALUES (6, 0, 2);
INSERT INTO public.experiment_instances VALUES (7, 0, 3);
INSERT INTO public.experiment_instances VALUES (8, 0, 4);
INSERT INTO public.experiment_instances VALUES (9, 0, 2);
INSERT INTO public.experiment_instances VALUES (10, 0, 4);
INSERT INTO public.experiment_instances VALUES (11, 0, 3);
INSERT INTO public.experiment_instances VALUES (12, 0, 5);
INSERT INTO public.experiments VALUES (1, 'simulated', 'done', 2, 0, 1, 1798155299.336437, 1798155299.9375, NULL, 0);
INSERT INTO public.experiments VALUES (3, 'simulated', 'open', 1, 0, 1, 1798155300.433818, NULL, NULL, 0);
INSERT INTO public.experiments VALUES (2, 'simulated', 'cancelled', 1, 0, 1, 1798155300.269897, 1798155300.519608, NULL, 0);
INSERT INTO public.experiments VALUES (4, 'simulated', 'done', 2, 9223372036854775807, 1, 1798155300.628868, 1798155303.422597, NULL, 0);
INSERT INTO public.experiments VALUES (5, 'live', 'open', 1, 0, 1, 1798155303.826223, NULL, NULL, 0);
INSERT INTO public.experiments VALUES (6, 'live', 'done', 1, 0, 1, 1798155304.094723, 1798155304.266228, NULL, 0);
INSERT INTO public.experiments VALUES (7, 'simulated', 'done', 6, 0, 1, 1798155304.383718, 1798155306.286347, NULL, 0);
INSERT INTO public.experiments VALUES (8, 'simulated', 'done', 6, 0, 1, 1798155306.519227, 1798155307.253416, NULL, 0);
INSERT INTO public.experiments VALUES (9, 'live', 'done', 1, 0, 1, 1798155307.328575, 1798155307.442715, NULL, 0);
INSERT INTO public.experiments VALUES (10, 'simulated', 'done', 2, 0, 1, 1798155307.50261, 1798155310.190678, NULL, 0);
INSERT INTO public.experiments VALUES (11, 'live', 'open', 1, 0, 1, 1798155310.471612, NULL, NULL, 0);
INSERT INTO public.experiments VALUES (12, 'simulated', 'done', 1, 0, 1, 1798155311.207481, 1798155312.521657, NULL, 0);
INSERT INTO public.exposed_roads VALUES (1, 0, 0.25);
INSERT INTO public.exposed_roads VALUES (1, 1, 0.5);
INSERT INTO public.exposed_roads VALUES (1, 2, 0.25);
INSERT INTO public.exposed_roads VALUES (1, 3, 0.3);
INSERT INTO public.exposed_roads VALUES (1, 5, 0.15);
INSERT INTO public.goals VALUES (1, 0, 0);
INSERT INTO public.goals VALUES (2, 0, 3);
INSERT INTO public.goals VALUES (3, 0, 3);
INSERT INTO public.goals VALUES (3, 1, 2);
INSERT INTO public.goals VALUES (4, 0, 2);
INSERT INTO public.goals VALUES (5, 0, 575);
INSERT INTO public.hazard_sets VALUES (1, '3debff61a20a826d0817a5686f44a11458303429532b3ce1a93334d266ea747c');
INSERT INTO public.hazards VALUES (1, 0, 'river');
INSERT INTO public.hazards VALUES (1, 1, 'wind');
INSERT INTO public.instances VALUES (1, 'figure1', '74a6ecebc9ea9554c71fff846398ea2e5400542537a3aaecfca57edc7daf1b4a', 1, NULL, 1, NULL);
INSERT INTO public.instances VALUES (2, 'valley', 'af37d5ec8d07567d518747e3bd3f4a3e761ba6434ceb838a343f772bf7ec6b3b', 2, 0.5, 2, NULL);
INSERT INTO public.instances VALUES (3, 'streets', '78cbb5e7b826d40c20f0fefc4532bad7515e57b6a518fb1204f1e184aa837264', 0, NULL, 3, 20);
INSERT INTO public.instances VALUES (4, 'river', 'b042b4e2aae5e105aef4e27a02f4166168c11b7b732dfceadc8763af15b2462f', 3, NULL, 4, 8);
INSERT INTO public.instances VALUES (5, 'grid-24x24 with other chances', 'c2b236247960eb93507c165862e5f48692eae7389a53d07e45555f8f6667a53a', 0, NULL, 5, NULL);
INSERT INTO public.layouts VALUES (1, '44027865f6a614a72f574518f2266838ccdb4990d255d70d3e7bf273f3594f83', 'ebf712454d28bf05c7f2fd51b9a40b405688df0b2b673ca8d903643dfec58281', NULL, NULL, 0, 0, NULL);
INSERT INTO public.layouts VALUES (2, 'd6cb37656cf9be312ddb8a488b05ffd06dedba6e12abd22db0a836278e8e56c1', NULL, NULL, NULL, 0, 0, NULL);
INSERT INTO public.layouts VALUES (3, '799c14b34da5237f78cf71a2d02927cd08b68b9292c2a4252563b25caaf8c371', 'dab2239ede4cbafa03f657ed8f955fb46650542e71d9c8033f572f2f94a8ae5c', '555945067ca851235b0ae2fc8f767fbfbfef016aef3e7366217fa005b1fadf90', '6e21b2c09ecaaa6a7e7907922c1ec141c45ecd07a37b8dc0efe8d593cff9fc92', 1, 1, '© The surveyors');
INSERT INTO public.layouts VALUES (4, 'b9a4f86ff1c9a103185ab28ecbfb25fcc2b04acd461784a1125bfdaecd1cd02e', NULL, NULL, NULL, 0, 0, NULL);
INSERT INTO public.layouts VALUES (5, '1c07750757a78e805a13258bfa9593693dcab544c75db0f2b59115239afa1f75', '4a4a78a7e41d4a91a5cc98a9bde4ba0aafde9b953aa43d0a880ebc5c1e9a861f', NULL, NULL, 0, 0, NULL);
INSERT INTO public.locations VALUES (1, 0, 'v*', 8, 0);
INSERT INTO public.locations VALUES (1, 1, 'v0', 0, 0);
INSERT INTO public.locations VALUES (1, 2, 'v1', 2, 2);
INSERT INTO public.locations VALUES (1, 3, 'v2', 5, 3.5);
INSERT INTO public.locations VALUES (1, 4, 'v3', 5, 2.25);
INSERT INTO public.locations VALUES (1, 5, 'v4', 5, 1);
INSERT INTO public.locations VALUES (1, 6, 'v5', 2, -2);
INSERT INTO public.locations VALUES (1, 7, 'v6', 5, -3);
INSERT INTO public.locations VALUES (2, 0, 'café', NULL, NULL);
INSERT INTO public.locations VALUES (2, 1, 'ford', NULL, NULL);
INSERT INTO public.locations VALUES (2, 2, 'gate', NULL, NULL);
INSERT INTO public.locations VALUES (2, 3, 'mill', NULL, NULL);
INSERT INTO public.locations VALUES (3, 0, 'depot', 7.5, 47.5);
INSERT INTO public.locations VALUES (3, 1, 'bridge', 7.52, 47.5);
INSERT INTO public.locations VALUES (3, 2, 'clinic', 7.54, 47.5);
INSERT INTO public.locations VALUES (3, 3, 'hospital', 7.52, 47.51);
INSERT INTO public.locations VALUES (4, 0, 'a', NULL, NULL);
INSERT INTO public.locations VALUES (4, 1, 'b', NULL, NULL);
INSERT INTO public.locations VALUES (4, 2, 'g', NULL, NULL);
INSERT INTO public.locations VALUES (4, 3, 's', NULL, NULL);
INSERT INTO public.locations VALUES (5, 0, '1', 0, 0);
INSERT INTO public.locations VALUES (5, 1, '2', 1, 0);
INSERT INTO public.locations VALUES (5, 2, '3', 2, 0);
INSERT INTO public.locations VALUES (5, 3, '4', 3, 0);
INSERT INTO public.locations VALUES (5, 4, '5', 4, 0);
INSERT INTO public.locations VALUES (5, 5, '6', 5, 0);
INSERT INTO public.locations VALUES (5, 6, '7', 6, 0);
INSERT INTO public.locations VALUES (5, 7, '8', 7, 0);
INSERT INTO public.locations VALUES (5, 8, '9', 8, 0);
INSERT INTO public.locations VALUES (5, 9, '10', 9, 0);
INSERT INTO public.locations VALUES (5, 10, '11', 10, 0);
INSERT INTO public.locations VALUES (5, 11, '12', 11, 0);
INSERT INTO public.locations VALUES (5, 12, '13', 12, 0);
INSERT INTO public.locations VALUES (5, 13, '14', 13, 0);
INSERT INTO public.locations VALUES (5, 14, '15', 14, 0);
INSERT INTO public.locations VALUES (5, 15, '16', 15, 0);
INSERT INTO public.locations VALUES (5, 16, '17', 16, 0);
INSERT INTO public.locations VALUES (5, 17, '18', 17, 0);
INSERT INTO public.locations VALUES (5, 18, '19', 18, 0);
INSERT INTO public.locations VALUES (5, 19, '20', 19, 0);
INSERT INTO public.locations VALUES (5, 20, '21', 20, 0);
INSERT INTO public.locations VALUES (5, 21, '22', 21, 0);
INSERT INTO public.locations VALUES (5, 22, '23', 22, 0);
INSERT INTO public.locations VALUES (5, 23, '24', 23, 0);
INSERT INTO public.locations VALUES (5, 24, '25', 0, 1);
INSERT INTO public.locations VALUES (5, 25, '26', 1, 1);
INSERT INTO public.locations VALUES (5, 26, '27', 2, 1);
INSERT INTO public.locations VALUES (5, 27, '28', 3, 1);
INSERT INTO public.locations VALUES (5, 28, '29', 4, 1);
INSERT INTO public.locations VALUES (5, 29, '30', 5, 1);
INSERT INTO public.locations VALUES (5, 30, '31', 6, 1);
INSERT INTO public.locations VALUES (5, 31, '32', 7, 1);
INSERT INTO public.locations VALUES (5, 32, '33', 8, 1);
INSERT INTO public.locations VALUES (5, 33, '34', 9, 1);
INSERT INTO public.locations VALUES (5, 34, '35', 10, 1);
INSERT INTO public.locations VALUES (5, 35, '36', 11, 1);
INSERT INTO public.locations VALUES (5, 36, '37', 12, 1);
INSERT INTO public.locations VALUES (5, 37, '38', 13, 1);
INSERT INTO public.locations VALUES (5, 38, '39', 14, 1);
INSERT INTO public.locations VALUES (5, 39, '40', 15, 1);
INSERT INTO public.locations VALUES (5, 40, '41', 16, 1);
INSERT INTO public.locations VALUES (5, 41, '42', 17, 1);
INSERT INTO public.locations VALUES (5, 42, '43', 18, 1);
INSERT INTO public.locations VALUES (5, 43, '44', 19, 1);
INSERT INTO public.locations VALUES (5, 44, '45', 20, 1);
INSERT INTO public.locations VALUES (5, 45, '46', 21, 1);
INSERT INTO public.locations VALUES (5, 46, '47', 22, 1);
INSERT INTO public.locations VALUES (5, 47, '48', 23, 1);
INSERT INTO public.locations VALUES (5, 48, '49', 0, 2);
INSERT INTO public.locations VALUES (5, 49, '50', 1, 2);
INSERT INTO public.locations VALUES (5, 50, '51', 2, 2);
INSERT INTO public.locations VALUES (5, 51, '52', 3, 2);
INSERT INTO public.locations VALUES (5, 52, '53', 4, 2);
INSERT INTO public.locations VALUES (5, 53, '54', 5, 2);
INSERT INTO public.locations VALUES (5, 54, '55', 6, 2);
INSERT INTO public.locations VALUES (5, 55, '56', 7, 2);
INSERT INTO public.locations VALUES (5, 56, '57', 8, 2);
INSERT INTO public.locations VALUES (5, 57, '58', 9, 2);
INSERT INTO public.locations VALUES (5, 58, '59', 10, 2);
INSERT INTO public.locations VALUES (5, 59, '60', 11, 2);
INSERT INTO public.locations VALUES (5, 60, '61', 12, 2);
INSERT INTO public.locations VALUES (5, 61, '62', 13, 2);
INSERT INTO public.locations VALUES (5, 62, '63', 14, 2);
INSERT INTO public.locations VALUES (5, 63, '64', 15, 2);
INSERT INTO public.locations VALUES (5, 64, '65', 16, 2);
INSERT INTO public.locations VALUES (5, 65, '66', 17, 2);
INSERT INTO public.locations VALUES (5, 66, '67', 18, 2);
INSERT INTO public.locations VALUES (5, 67, '68', 19, 2);
INSERT INTO public.locations VALUES (5, 68, '69', 20, 2);
INSERT INTO public.locations VALUES (5, 69, '70', 21, 2);
INSERT INTO public.locations VALUES (5, 70, '71', 22, 2);
INSERT INTO public.locations VALUES (5, 71, '72', 23, 2);
INSERT INTO public.locations VALUES (5, 72, '73', 0, 3);
INSERT INTO public.locations VALUES (5, 73, '74', 1, 3);
INSERT INTO public.locations VALUES (5, 74, '75', 2, 3);
INSERT INTO public.locations VALUES (5, 75, '76', 3, 3);
INSERT INTO public.locations VALUES (5, 76, '77', 4, 3);
INSERT INTO public.locations VALUES (5, 77, '78', 5, 3);
INSERT INTO public.locations VALUES (5, 78, '79', 6, 3);
INSERT INTO public.locations VALUES (5, 79, '80', 7, 3);
INSERT INTO public.locations VALUES (5, 80, '81', 8, 3);
INSERT INTO public.locations VALUES (5, 81, '82', 9, 3);
INSERT INTO public.locations VALUES (5, 82, '83', 10, 3);
INSERT INTO public.locations VALUES (5, 83, '84', 11, 3);
INSERT INTO public.locations VALUES (5, 84, '85', 12, 3);
INSERT INTO public.locations VALUES (5, 85, '86', 13, 3);
INSERT INTO public.locations VALUES (5, 86, '87', 14, 3);
INSERT INTO public.locations VALUES (5, 87, '88', 15, 3);
INSERT INTO public.locations VALUES (5, 88, '89', 16, 3);
INSERT INTO public.locations VALUES (5, 89, '90', 17, 3);
INSERT INTO public.locations VALUES (5, 90, '91', 18, 3);
INSERT INTO public.locations VALUES (5, 91, '92', 19, 3);
INSERT INTO public.locations VALUES (5, 92, '93', 20, 3);
INSERT INTO public.locations VALUES (5, 93, '94', 21, 3);
INSERT INTO public.locations VALUES (5, 94, '95', 22, 3);
INSERT INTO public.locations VALUES (5, 95, '96', 23, 3);
INSERT INTO public.locations VALUES (5, 96, '97', 0, 4);
INSERT INTO public.locations VALUES (5, 97, '98', 1, 4);
INSERT INTO public.locations VALUES (5, 98, '99', 2, 4);
INSERT INTO public.locations VALUES (5, 99, '100', 3, 4);
INSERT INTO public.locations VALUES (5, 100, '101', 4, 4);
INSERT INTO public.locations VALUES (5, 101, '102', 5, 4);
INSERT INTO public.locations VALUES (5, 102, '103', 6, 4);
INSERT INTO public.locations VALUES (5, 103, '104', 7, 4);
INSERT INTO public.locations VALUES (5, 104, '105', 8, 4);
INSERT INTO public.locations VALUES (5, 105, '106', 9, 4);
INSERT INTO public.locations VALUES (5, 106, '107', 10, 4);
INSERT INTO public.locations VALUES (5, 107, '108', 11, 4);
INSERT INTO public.locations VALUES (5, 108, '109', 12, 4);
INSERT INTO public.locations VALUES (5, 109, '110', 13, 4);
INSERT INTO public.locations VALUES (5, 110, '111', 14, 4);
INSERT INTO public.locations VALUES (5, 111, '112', 15, 4);
INSERT INTO public.locations VALUES (5, 112, '113', 16, 4);
INSERT INTO public.locations VALUES (5, 113, '114', 17, 4);
INSERT INTO public.locations VALUES (5, 114, '115', 18, 4);
INSERT INTO public.locations VALUES (5, 115, '116', 19, 4);
INSERT INTO public.locations VALUES (5, 116, '117', 20, 4);
INSERT INTO public.locations VALUES (5, 117, '118', 21, 4);
INSERT INTO public.locations VALUES (5, 118, '119', 22, 4);
INSERT INTO public.locations VALUES (5, 119, '120', 23, 4);
INSERT INTO public.locations VALUES (5, 120, '121', 0, 5);
INSERT INTO public.locations VALUES (5, 121, '122', 1, 5);
INSERT INTO public.locations VALUES (5, 122, '123', 2, 5);
INSERT INTO public.locations VALUES (5, 123, '124', 3, 5);
INSERT INTO public.locations VALUES (5, 124, '125', 4, 5);
INSERT INTO public.locations VALUES (5, 125, '126', 5, 5);
INSERT INTO public.locations VALUES (5, 126, '127', 6, 5);
INSERT INTO public.locations VALUES (5, 127, '128', 7, 5);
INSERT INTO public.locations VALUES (5, 128, '129', 8, 5);
INSERT INTO public.locations VALUES (5, 129, '130', 9, 5);
INSERT INTO public.locations VALUES (5, 130, '131', 10, 5);
INSERT INTO public.locations VALUES (5, 131, '132', 11, 5);
INSERT INTO public.locations VALUES (5, 132, '133', 12, 5);
INSERT INTO public.locations VALUES (5, 133, '134', 13, 5);
INSERT INTO public.locations VALUES (5, 134, '135', 14, 5);
INSERT INTO public.locations VALUES (5, 135, '136', 15, 5);
INSERT INTO public.locations VALUES (5, 136, '137', 16, 5);
INSERT INTO public.locations VALUES (5, 137, '138', 17, 5);
INSERT INTO public.locations VALUES (5, 138, '139', 18, 5);
INSERT INTO public.locations VALUES (5, 139, '140', 19, 5);
INSERT INTO public.locations VALUES (5, 140, '141', 20, 5);
INSERT INTO public.locations VALUES (5, 141, '142', 21, 5);
INSERT INTO public.locations VALUES (5, 142, '143', 22, 5);
INSERT INTO public.locations VALUES (5, 143, '144', 23, 5);
INSERT INTO public.locations VALUES (5, 144, '145', 0, 6);
INSERT INTO public.locations VALUES (5, 145, '146', 1, 6);
INSERT INTO public.locations VALUES (5, 146, '147', 2, 6);
INSERT INTO public.locations VALUES (5, 147, '148', 3, 6);
INSERT INTO public.locations VALUES (5, 148, '149', 4, 6);
INSERT INTO public.locations VALUES (5, 149, '150', 5, 6);
INSERT INTO public.locations VALUES (5, 150, '151', 6, 6);
INSERT INTO public.locations VALUES (5, 151, '152', 7, 6);
INSERT INTO public.locations VALUES (5, 152, '153', 8, 6);
INSERT INTO public.locations VALUES (5, 153, '154', 9, 6);
INSERT INTO public.locations VALUES (5, 154, '155', 10, 6);
INSERT INTO public.locations VALUES (5, 155, '156', 11, 6);
INSERT INTO public.locations VALUES (5, 156, '157', 12, 6);
INSERT INTO public.locations VALUES (5, 157, '158', 13, 6);
INSERT INTO public.locations VALUES (5, 158, '159', 14, 6);
INSERT INTO public.locations VALUES (5, 159, '160', 15, 6);
INSERT INTO public.locations VALUES (5, 160, '161', 16, 6);
INSERT INTO public.locations VALUES (5, 161, '162', 17, 6);
INSERT INTO public.locations VALUES (5, 162, '163', 18, 6);
INSERT INTO public.locations VALUES (5, 163, '164', 19, 6);
INSERT INTO public.locations VALUES (5, 164, '165', 20, 6);
INSERT INTO public.locations VALUES (5, 165, '166', 21, 6);
INSERT INTO public.locations VALUES (5, 166, '167', 22, 6);
INSERT INTO public.locations VALUES (5, 167, '168', 23, 6);
INSERT INTO public.locations VALUES (5, 168, '169', 0, 7);
INSERT INTO public.locations VALUES (5, 169, '170', 1, 7);
INSERT INTO public.locations VALUES (5, 170, '171', 2, 7);
INSERT INTO public.locations VALUES (5, 171, '172', 3, 7);
INSERT INTO public.locations VALUES (5, 172, '173', 4, 7);
INSERT INTO public.locations VALUES (5, 173, '174', 5, 7);
INSERT INTO public.locations VALUES (5, 174, '175', 6, 7);
INSERT INTO public.locations VALUES (5, 175, '176', 7, 7);
INSERT INTO public.locations VALUES (5, 176, '177', 8, 7);
INSERT INTO public.locations VALUES (5, 177, '178', 9, 7);
INSERT INTO public.locations VALUES (5, 178, '179', 10, 7);
INSERT INTO public.locations VALUES (5, 179, '180', 11, 7);
INSERT INTO public.locations VALUES (5, 180, '181', 12, 7);
INSERT INTO public.locations VALUES (5, 181, '182', 13, 7);
INSERT INTO public.locations VALUES (5, 182, '183', 14, 7);
INSERT INTO public.locations VALUES (5, 183, '184', 15, 7);
INSERT INTO public.locations VALUES (5, 184, '185', 16, 7);
INSERT INTO public.locations VALUES (5, 185, '186', 17, 7);
INSERT INTO public.locations VALUES (5, 186, '187', 18, 7);
INSERT INTO public.locations VALUES (5, 187, '188', 19, 7);
INSERT INTO public.locations VALUES (5, 188, '189', 20, 7);
INSERT INTO public.locations VALUES (5, 189, '190', 21, 7);
INSERT INTO public.locations VALUES (5, 190, '191', 22, 7);
INSERT INTO public.locations VALUES (5, 191, '192', 23, 7);
INSERT INTO public.locations VALUES (5, 192, '193', 0, 8);
INSERT INTO public.locations VALUES (5, 193, '194', 1, 8);
INSERT INTO public.locations VALUES (5, 194, '195', 2, 8);
INSERT INTO public.locations VALUES (5, 195, '196', 3, 8);
INSERT INTO public.locations VALUES (5, 196, '197', 4, 8);
INSERT INTO public.locations VALUES (5, 197, '198', 5, 8);
INSERT INTO public.locations VALUES (5, 198, '199', 6, 8);
INSERT INTO public.locations VALUES (5, 199, '200', 7, 8);
INSERT INTO public.locations VALUES (5, 200, '201', 8, 8);
INSERT INTO public.locations VALUES (5, 201, '202', 9, 8);
INSERT INTO public.locations VALUES (5, 202, '203', 10, 8);
INSERT INTO public.locations VALUES (5, 203, '204', 11, 8);
INSERT INTO public.locations VALUES (5, 204, '205', 12, 8);
INSERT INTO public.locations VALUES (5, 205, '206', 13, 8);
INSERT INTO public.locations VALUES (5, 206, '207', 14, 8);
INSERT INTO public.locations VALUES (5, 207, '208', 15, 8);
INSERT INTO public.locations VALUES (5, 208, '209', 16, 8);
INSERT INTO public.locations VALUES (5, 209, '210', 17, 8);
INSERT INTO public.locations VALUES (5, 210, '211', 18, 8);
INSERT INTO public.locations VALUES (5, 211, '212', 19, 8);
INSERT INTO public.locations VALUES (5, 212, '213', 20, 8);
INSERT INTO public.locations VALUES (5, 213, '214', 21, 8);
INSERT INTO public.locations VALUES (5, 214, '215', 22, 8);
INSERT INTO public.locations VALUES (5, 215, '216', 23, 8);
INSERT INTO public.locations VALUES (5, 216, '217', 0, 9);
INSERT INTO public.locations VALUES (5, 217, '218', 1, 9);
INSERT INTO public.locations VALUES (5, 218, '219', 2, 9);
INSERT INTO public.locations VALUES (5, 219, '220', 3, 9);
INSERT INTO public.locations VALUES (5, 220, '221', 4, 9);
INSERT INTO public.locations VALUES (5, 221, '222', 5, 9);
INSERT INTO public.locations VALUES (5, 222, '223', 6, 9);
INSERT INTO public.locations VALUES (5, 223, '224', 7, 9);
INSERT INTO public.locations VALUES (5, 224, '225', 8, 9);
INSERT INTO public.locations VALUES (5, 225, '226', 9, 9);
INSERT INTO public.locations VALUES (5, 226, '227', 10, 9);
INSERT INTO public.locations VALUES (5, 227, '228', 11, 9);
INSERT INTO public.locations VALUES (5, 228, '229', 12, 9);
INSERT INTO public.locations VALUES (5, 229, '230', 13, 9);
INSERT INTO public.locations VALUES (5, 230, '231', 14, 9);
INSERT INTO public.locations VALUES (5, 231, '232', 15, 9);
INSERT INTO public.locations VALUES (5, 232, '233', 16, 9);
INSERT INTO public.locations VALUES (5, 233, '234', 17, 9);
INSERT INTO public.locations VALUES (5, 234, '235', 18, 9);
INSERT INTO public.locations VALUES (5, 235, '236', 19, 9);
INSERT INTO public.locations VALUES (5, 236, '237', 20, 9);
INSERT INTO public.locations VALUES (5, 237, '238', 21, 9);
INSERT INTO public.locations VALUES (5, 238, '239', 22, 9);
INSERT INTO public.locations VALUES (5, 239, '240', 23, 9);
INSERT INTO public.locations VALUES (5, 240, '241', 0, 10);
INSERT INTO public.locations VALUES (5, 241, '242', 1, 10);
INSERT INTO public.locations VALUES (5, 242, '243', 2, 10);
INSERT INTO public.locations VALUES (5, 243, '244', 3, 10);
INSERT INTO public.locations VALUES (5, 244, '245', 4, 10);
INSERT INTO public.locations VALUES (5, 245, '246', 5, 10);
INSERT INTO public.locations VALUES (5, 246, '247', 6, 10);
INSERT INTO public.locations VALUES (5, 247, '248', 7, 10);
INSERT INTO public.locations VALUES (5, 248, '249', 8, 10);
INSERT INTO public.locations VALUES (5, 249, '250', 9, 10);
INSERT INTO public.locations VALUES (5, 250, '251', 10, 10);
INSERT INTO public.locations VALUES (5, 251, '252', 11, 10);
INSERT INTO public.locations VALUES (5, 252, '253', 12, 10);
INSERT INTO public.locations VALUES (5, 253, '254', 13, 10);
INSERT INTO public.locations VALUES (5, 254, '255', 14, 10);
INSERT INTO public.locations VALUES (5, 255, '256', 15, 10);
INSERT INTO public.locations VALUES (5, 256, '257', 16, 10);
INSERT INTO public.locations VALUES (5, 257, '258', 17, 10);
INSERT INTO public.locations VALUES (5, 258, '259', 18, 10);
INSERT INTO public.locations VALUES (5, 259, '260', 19, 10);
INSERT INTO public.locations VALUES (5, 260, '261', 20, 10);
INSERT INTO public.locations VALUES (5, 261, '262', 21, 10);
INSERT INTO public.locations VALUES (5, 262, '263', 22, 10);
INSERT INTO public.locations VALUES (5, 263, '264', 23, 10);
INSERT INTO public.locations VALUES (5, 264, '265', 0, 11);
INSERT INTO public.locations VALUES (5, 265, '266', 1, 11);
INSERT INTO public.locations VALUES (5, 266, '267', 2, 11);
INSERT INTO public.locations VALUES (5, 267, '268', 3, 11);
INSERT INTO public.locations VALUES (5, 268, '269', 4, 11);
INSERT INTO public.locations VALUES (5, 269, '270', 5, 11);
INSERT INTO public.locations VALUES (5, 270, '271', 6, 11);
INSERT INTO public.locations VALUES (5, 271, '272', 7, 11);
INSERT INTO public.locations VALUES (5, 272, '273', 8, 11);
INSERT INTO public.locations VALUES (5, 273, '274', 9, 11);
INSERT INTO public.locations VALUES (5, 274, '275', 10, 11);
INSERT INTO public.locations VALUES (5, 275, '276', 11, 11);
INSERT INTO public.locations VALUES (5, 276, '277', 12, 11);
INSERT INTO public.locations VALUES (5, 277, '278', 13, 11);
INSERT INTO public.locations VALUES (5, 278, '279', 14, 11);
INSERT INTO public.locations VALUES (5, 279, '280', 15, 11);
INSERT INTO public.locations VALUES (5, 280, '281', 16, 11);
INSERT INTO public.locations VALUES (5, 281, '282', 17, 11);
INSERT INTO public.locations VALUES (5, 282, '283', 18, 11);
INSERT INTO public.locations VALUES (5, 283, '284', 19, 11);
INSERT INTO public.locations VALUES (5, 284, '285', 20, 11);
INSERT INTO public.locations VALUES (5, 285, '286', 21, 11);
INSERT INTO public.locations VALUES (5, 286, '287', 22, 11);
INSERT INTO public.locations VALUES (5, 287, '288', 23, 11);
INSERT INTO public.locations VALUES (5, 288, '289', 0, 12);
INSERT INTO public.locations VALUES (5, 289, '290', 1, 12);
INSERT INTO public.locations VALUES (5, 290, '291', 2, 12);
INSERT INTO public.locations VALUES (5, 291, '292', 3, 12);
INSERT INTO public.locations VALUES (5, 292, '293', 4, 12);
INSERT INTO public.locations VALUES (5, 293, '294', 5, 12);
INSERT INTO public.locations VALUES (5, 294, '295', 6, 12);
INSERT INTO public.locations VALUES (5, 295, '296', 7, 12);
INSERT INTO public.locations VALUES (5, 296, '297', 8, 12);
INSERT INTO public.locations VALUES (5, 297, '298', 9, 12);
INSERT INTO public.locations VALUES (5, 298, '299', 10, 12);
INSERT INTO public.locations VALUES (5, 299, '300', 11, 12);
INSERT INTO public.locations VALUES (5, 300, '301', 12, 12);
INSERT INTO public.locations VALUES (5, 301, '302', 13, 12);
INSERT INTO public.locations VALUES (5, 302, '303', 14, 12);
INSERT INTO public.locations VALUES (5, 303, '304', 15, 12);
INSERT INTO public.locations VALUES (5, 304, '305', 16, 12);
INSERT INTO public.locations VALUES (5, 305, '306', 17, 12);
INSERT INTO public.locations VALUES (5, 306, '307', 18, 12);
INSERT INTO public.locations VALUES (5, 307, '308', 19, 12);
INSERT INTO public.locations VALUES (5, 308, '309', 20, 12);
INSERT INTO public.locations VALUES (5, 309, '310', 21, 12);
INSERT INTO public.locations VALUES (5, 310, '311', 22, 12);
INSERT INTO public.locations VALUES (5, 311, '312', 23, 12);
INSERT INTO public.locations VALUES (5, 312, '313', 0, 13);
INSERT INTO public.locations VALUES (5, 313, '314', 1, 13);
INSERT INTO public.locations VALUES (5, 314, '315', 2, 13);
INSERT INTO public.locations VALUES (5, 315, '316', 3, 13);
INSERT INTO public.locations VALUES (5, 316, '317', 4, 13);
INSERT INTO public.locations VALUES (5, 317, '318', 5, 13);
INSERT INTO public.locations VALUES (5, 318, '319', 6, 13);
INSERT INTO public.locations VALUES (5, 319, '320', 7, 13);
INSERT INTO public.locations VALUES (5, 320, '321', 8, 13);
INSERT INTO public.locations VALUES (5, 321, '322', 9, 13);
INSERT INTO public.locations VALUES (5, 322, '323', 10, 13);
INSERT INTO public.locations VALUES (5, 323, '324', 11, 13);
INSERT INTO public.locations VALUES (5, 324, '325', 12, 13);
INSERT INTO public.locations VALUES (5, 325, '326', 13, 13);
INSERT INTO public.locations VALUES (5, 326, '327', 14, 13);
INSERT INTO public.locations VALUES (5, 327, '328', 15, 13);
INSERT INTO public.locations VALUES (5, 328, '329', 16, 13);
INSERT INTO public.locations VALUES (5, 329, '330', 17, 13);
INSERT INTO public.locations VALUES (5, 330, '331', 18, 13);
INSERT INTO public.locations VALUES (5, 331, '332', 19, 13);
INSERT INTO public.locations VALUES (5, 332, '333', 20, 13);
INSERT INTO public.locations VALUES (5, 333, '334', 21, 13);
INSERT INTO public.locations VALUES (5, 334, '335', 22, 13);
INSERT INTO public.locations VALUES (5, 335, '336', 23, 13);
INSERT INTO public.locations VALUES (5, 336, '337', 0, 14);
INSERT INTO public.locations VALUES (5, 337, '338', 1, 14);
INSERT INTO public.locations VALUES (5, 338, '339', 2, 14);
INSERT INTO public.locations VALUES (5, 339, '340', 3, 14);
INSERT INTO public.locations VALUES (5, 340, '341', 4, 14);
INSERT INTO public.locations VALUES (5, 341, '342', 5, 14);
INSERT INTO public.locations VALUES (5, 342, '343', 6, 14);
INSERT INTO public.locations VALUES (5, 343, '344', 7, 14);
INSERT INTO public.locations VALUES (5, 344, '345', 8, 14);
INSERT INTO public.locations VALUES (5, 345, '346', 9, 14);
INSERT INTO public.locations VALUES (5, 346, '347', 10, 14);
INSERT INTO public.locations VALUES (5, 347, '348', 11, 14);
INSERT INTO public.locations VALUES (5, 348, '349', 12, 14);
INSERT INTO public.locations VALUES (5, 349, '350', 13, 14);
INSERT INTO public.locations VALUES (5, 350, '351', 14, 14);
INSERT INTO public.locations VALUES (5, 351, '352', 15, 14);
INSERT INTO public.locations VALUES (5, 352, '353', 16, 14);
INSERT INTO public.locations VALUES (5, 353, '354', 17, 14);
INSERT INTO public.locations VALUES (5, 354, '355', 18, 14);
INSERT INTO public.locations VALUES (5, 355, '356', 19, 14);
INSERT INTO public.locations VALUES (5, 356, '357', 20, 14);
INSERT INTO public.locations VALUES (5, 357, '358', 21, 14);
INSERT INTO public.locations VALUES (5, 358, '359', 22, 14);
INSERT INTO public.locations VALUES (5, 359, '360', 23, 14);
INSERT INTO public.locations VALUES (5, 360, '361', 0, 15);
INSERT INTO public.locations VALUES (5, 361, '362', 1, 15);
INSERT INTO public.locations VALUES (5, 362, '363', 2, 15);
INSERT INTO public.locations VALUES (5, 363, '364', 3, 15);
INSERT INTO public.locations VALUES (5, 364, '365', 4, 15);
INSERT INTO public.locations VALUES (5, 365, '366', 5, 15);
INSERT INTO public.locations VALUES (5, 366, '367', 6, 15);
INSERT INTO public.locations VALUES (5, 367, '368', 7, 15);
INSERT INTO public.locations VALUES (5, 368, '369', 8, 15);
INSERT INTO public.locations VALUES (5, 369, '370', 9, 15);
INSERT INTO public.locations VALUES (5, 370, '371', 10, 15);
INSERT INTO public.locations VALUES (5, 371, '372', 11, 15);
INSERT INTO public.locations VALUES (5, 372, '373', 12, 15);
INSERT INTO public.locations VALUES (5, 373, '374', 13, 15);
INSERT INTO public.locations VALUES (5, 374, '375', 14, 15);
INSERT INTO public.locations VALUES (5, 375, '376', 15, 15);
INSERT INTO public.locations VALUES (5, 376, '377', 16, 15);
INSERT INTO public.locations VALUES (5, 377, '378', 17, 15);
INSERT INTO public.locations VALUES (5, 378, '379', 18, 15);
INSERT INTO public.locations VALUES (5, 379, '380', 19, 15);
INSERT INTO public.locations VALUES (5, 380, '381', 20, 15);
INSERT INTO public.locations VALUES (5, 381, '382', 21, 15);
INSERT INTO public.locations VALUES (5, 382, '383', 22, 15);
INSERT INTO public.locations VALUES (5, 383, '384', 23, 15);
INSERT INTO public.locations VALUES (5, 384, '385', 0, 16);
INSERT INTO public.locations VALUES (5, 385, '386', 1, 16);
INSERT INTO public.locations VALUES (5, 386, '387', 2, 16);
INSERT INTO public.locations VALUES (5, 387, '388', 3, 16);
INSERT INTO public.locations VALUES (5, 388, '389', 4, 16);
INSERT INTO public.locations VALUES (5, 389, '390', 5, 16);
INSERT INTO public.locations VALUES (5, 390, '391', 6, 16);
INSERT INTO public.locations VALUES (5, 391, '392', 7, 16);
INSERT INTO public.locations VALUES (5, 392, '393', 8, 16);
INSERT INTO public.locations VALUES (5, 393, '394', 9, 16);
INSERT INTO public.locations VALUES (5, 394, '395', 10, 16);
INSERT INTO public.locations VALUES (5, 395, '396', 11, 16);
INSERT INTO public.locations VALUES (5, 396, '397', 12, 16);
INSERT INTO public.locations VALUES (5, 397, '398', 13, 16);
INSERT INTO public.locations VALUES (5, 398, '399', 14, 16);
INSERT INTO public.locations VALUES (5, 399, '400', 15, 16);
INSERT INTO public.locations VALUES (5, 400, '401', 16, 16);
INSERT INTO public.locations VALUES (5, 401, '402', 17, 16);
INSERT INTO public.locations VALUES (5, 402, '403', 18, 16);
INSERT INTO public.locations VALUES (5, 403, '404', 19, 16);
INSERT INTO public.locations VALUES (5, 404, '405', 20, 16);
INSERT INTO public.locations VALUES (5, 405, '406', 21, 16);
INSERT INTO public.locations VALUES (5, 406, '407', 22, 16);
INSERT INTO public.locations VALUES (5, 407, '408', 23, 16);
INSERT INTO public.locations VALUES (5, 408, '409', 0, 17);
INSERT INTO public.locations VALUES (5, 409, '410', 1, 17);
INSERT INTO public.locations VALUES (5, 410, '411', 2, 17);
INSERT INTO public.locations VALUES (5, 411, '412', 3, 17);
INSERT INTO public.locations VALUES (5, 412, '413', 4, 17);
INSERT INTO public.locations VALUES (5, 413, '414', 5, 17);
INSERT INTO public.locations VALUES (5, 414, '415', 6, 17);
INSERT INTO public.locations VALUES (5, 415, '416', 7, 17);
INSERT INTO public.locations VALUES (5, 416, '417', 8, 17);
INSERT INTO public.locations VALUES (5, 417, '418', 9, 17);
INSERT INTO public.locations VALUES (5, 418, '419', 10, 17);
INSERT INTO public.locations VALUES (5, 419, '420', 11, 17);
INSERT INTO public.locations VALUES (5, 420, '421', 12, 17);
INSERT INTO public.locations VALUES (5, 421, '422', 13, 17);
INSERT INTO public.locations VALUES (5, 422, '423', 14, 17);
INSERT INTO public.locations VALUES (5, 423, '424', 15, 17);
INSERT INTO public.locations VALUES (5, 424, '425', 16, 17);
INSERT INTO public.locations VALUES (5, 425, '426', 17, 17);
INSERT INTO public.locations VALUES (5, 426, '427', 18, 17);
INSERT INTO public.locations VALUES (5, 427, '428', 19, 17);
INSERT INTO public.locations VALUES (5, 428, '429', 20, 17);
INSERT INTO public.locations VALUES (5, 429, '430', 21, 17);
INSERT INTO public.locations VALUES (5, 430, '431', 22, 17);
INSERT INTO public.locations VALUES (5, 431, '432', 23, 17);
INSERT INTO public.locations VALUES (5, 432, '433', 0, 18);
INSERT INTO public.locations VALUES (5, 433, '434', 1, 18);
INSERT INTO public.locations VALUES (5, 434, '435', 2, 18);
INSERT INTO public.locations VALUES (5, 435, '436', 3, 18);
INSERT INTO public.locations VALUES (5, 436, '437', 4, 18);
INSERT INTO public.locations VALUES (5, 437, '438', 5, 18);
INSERT INTO public.locations VALUES (5, 438, '439', 6, 18);
INSERT INTO public.locations VALUES (5, 439, '440', 7, 18);
INSERT INTO public.locations VALUES (5, 440, '441', 8, 18);
INSERT INTO public.locations VALUES (5, 441, '442', 9, 18);
INSERT INTO public.locations VALUES (5, 442, '443', 10, 18);
INSERT INTO public.locations VALUES (5, 443, '444', 11, 18);
INSERT INTO public.locations VALUES (5, 444, '445', 12, 18);
INSERT INTO public.locations VALUES (5, 445, '446', 13, 18);
INSERT INTO public.locations VALUES (5, 446, '447', 14, 18);
INSERT INTO public.locations VALUES (5, 447, '448', 15, 18);
INSERT INTO public.locations VALUES (5, 448, '449', 16, 18);
INSERT INTO public.locations VALUES (5, 449, '450', 17, 18);
INSERT INTO public.locations VALUES (5, 450, '451', 18, 18);
INSERT INTO public.locations VALUES (5, 451, '452', 19, 18);
INSERT INTO public.locations VALUES (5, 452, '453', 20, 18);
INSERT INTO public.locations VALUES (5, 453, '454', 21, 18);
INSERT INTO public.locations VALUES (5, 454, '455', 22, 18);
INSERT INTO public.locations VALUES (5, 455, '456', 23, 18);
INSERT INTO public.locations VALUES (5, 456, '457', 0, 19);
INSERT INTO public.locations VALUES (5, 457, '458', 1, 19);
INSERT INTO public.locations VALUES (5, 458, '459', 2, 19);
INSERT INTO public.locations VALUES (5, 459, '460', 3, 19);
INSERT INTO public.locations VALUES (5, 460, '461', 4, 19);
INSERT INTO public.locations VALUES (5, 461, '462', 5, 19);
INSERT INTO public.locations VALUES (5, 462, '463', 6, 19);
INSERT INTO public.locations VALUES (5, 463, '464', 7, 19);
INSERT INTO public.locations VALUES (5, 464, '465', 8, 19);
INSERT INTO public.locations VALUES (5, 465, '466', 9, 19);
INSERT INTO public.locations VALUES (5, 466, '467', 10, 19);
INSERT INTO public.locations VALUES (5, 467, '468', 11, 19);
INSERT INTO public.locations VALUES (5, 468, '469', 12, 19);
INSERT INTO public.locations VALUES (5, 469, '470', 13, 19);
INSERT INTO public.locations VALUES (5, 470, '471', 14, 19);
INSERT INTO public.locations VALUES (5, 471, '472', 15, 19);
INSERT INTO public.locations VALUES (5, 472, '473', 16, 19);
INSERT INTO public.locations VALUES (5, 473, '474', 17, 19);
INSERT INTO public.locations VALUES (5, 474, '475', 18, 19);
INSERT INTO public.locations VALUES (5, 475, '476', 19, 19);
INSERT INTO public.locations VALUES (5, 476, '477', 20, 19);
INSERT INTO public.locations VALUES (5, 477, '478', 21, 19);
INSERT INTO public.locations VALUES (5, 478, '479', 22, 19);
INSERT INTO public.locations VALUES (5, 479, '480', 23, 19);
INSERT INTO public.locations VALUES (5, 480, '481', 0, 20);
INSERT INTO public.locations VALUES (5, 481, '482', 1, 20);
INSERT INTO public.locations VALUES (5, 482, '483', 2, 20);
INSERT INTO public.locations VALUES (5, 483, '484', 3, 20);
INSERT INTO public.locations VALUES (5, 484, '485', 4, 20);
INSERT INTO public.locations VALUES (5, 485, '486', 5, 20);
INSERT INTO public.locations VALUES (5, 486, '487', 6, 20);
INSERT INTO public.locations VALUES (5, 487, '488', 7, 20);
INSERT INTO public.locations VALUES (5, 488, '489', 8, 20);
INSERT INTO public.locations VALUES (5, 489, '490', 9, 20);
INSERT INTO public.locations VALUES (5, 490, '491', 10, 20);
INSERT INTO public.locations VALUES (5, 491, '492', 11, 20);
INSERT INTO public.locations VALUES (5, 492, '493', 12, 20);
INSERT INTO public.locations VALUES (5, 493, '494', 13, 20);
INSERT INTO public.locations VALUES (5, 494, '495', 14, 20);
INSERT INTO public.locations VALUES (5, 495, '496', 15, 20);
INSERT INTO public.locations VALUES (5, 496, '497', 16, 20);
INSERT INTO public.locations VALUES (5, 497, '498', 17, 20);
INSERT INTO public.locations VALUES (5, 498, '499', 18, 20);
INSERT INTO public.locations VALUES (5, 499, '500', 19, 20);
INSERT INTO public.locations VALUES (5, 500, '501', 20, 20);
INSERT INTO public.locations VALUES (5, 501, '502', 21, 20);
INSERT INTO public.locations VALUES (5, 502, '503', 22, 20);
INSERT INTO public.locations VALUES (5, 503, '504', 23, 20);
INSERT INTO public.locations VALUES (5, 504, '505', 0, 21);
INSERT INTO public.locations VALUES (5, 505, '506', 1, 21);
INSERT INTO public.locations VALUES (5, 506, '507', 2, 21);
INSERT INTO public.locations VALUES (5, 507, '508', 3, 21);
INSERT INTO public.locations VALUES (5, 508, '509', 4, 21);
INSERT INTO public.locations VALUES (5, 509, '510', 5, 21);
INSERT INTO public.locations VALUES (5, 510, '511', 6, 21);
INSERT INTO public.locations VALUES (5, 511, '512', 7, 21);
INSERT INTO public.locations VALUES (5, 512, '513', 8, 21);
INSERT INTO public.locations VALUES (5, 513, '514', 9, 21);
INSERT INTO public.locations VALUES (5, 514, '515', 10, 21);
INSERT INTO public.locations VALUES (5, 515, '516', 11, 21);
INSERT INTO public.locations VALUES (5, 516, '517', 12, 21);
INSERT INTO public.locations VALUES (5, 517, '518', 13, 21);
INSERT INTO public.locations VALUES (5, 518, '519', 14, 21);
INSERT INTO public.locations VALUES (5, 519, '520', 15, 21);
INSERT INTO public.locations VALUES (5, 520, '521', 16, 21);
INSERT INTO public.locations VALUES (5, 521, '522', 17, 21);
INSERT INTO public.locations VALUES (5, 522, '523', 18, 21);
INSERT INTO public.locations VALUES (5, 523, '524', 19, 21);
INSERT INTO public.locations VALUES (5, 524, '525', 20, 21);
INSERT INTO public.locations VALUES (5, 525, '526', 21, 21);
INSERT INTO public.locations VALUES (5, 526, '527', 22, 21);
INSERT INTO public.locations VALUES (5, 527, '528', 23, 21);
INSERT INTO public.locations VALUES (5, 528, '529', 0, 22);
INSERT INTO public.locations VALUES (5, 529, '530', 1, 22);
INSERT INTO public.locations VALUES (5, 530, '531', 2, 22);
INSERT INTO public.locations VALUES (5, 531, '532', 3, 22);
INSERT INTO public.locations VALUES (5, 532, '533', 4, 22);
INSERT INTO public.locations VALUES (5, 533, '534', 5, 22);
INSERT INTO public.locations VALUES (5, 534, '535', 6, 22);
INSERT INTO public.locations VALUES (5, 535, '536', 7, 22);
INSERT INTO public.locations VALUES (5, 536, '537', 8, 22);
INSERT INTO public.locations VALUES (5, 537, '538', 9, 22);
INSERT INTO public.locations VALUES (5, 538, '539', 10, 22);
INSERT INTO public.locations VALUES (5, 539, '540', 11, 22);
INSERT INTO public.locations VALUES (5, 540, '541', 12, 22);
INSERT INTO public.locations VALUES (5, 541, '542', 13, 22);
INSERT INTO public.locations VALUES (5, 542, '543', 14, 22);
INSERT INTO public.locations VALUES (5, 543, '544', 15, 22);
INSERT INTO public.locations VALUES (5, 544, '545', 16, 22);
INSERT INTO public.locations VALUES (5, 545, '546', 17, 22);
INSERT INTO public.locations VALUES (5, 546, '547', 18, 22);
INSERT INTO public.locations VALUES (5, 547, '548', 19, 22);
INSERT INTO public.locations VALUES (5, 548, '549', 20, 22);
INSERT INTO public.locations VALUES (5, 549, '550', 21, 22);
INSERT INTO public.locations VALUES (5, 550, '551', 22, 22);
INSERT INTO public.locations VALUES (5, 551, '552', 23, 22);
INSERT INTO public.locations VALUES (5, 552, '553', 0, 23);
INSERT INTO public.locations VALUES (5, 553, '554', 1, 23);
INSERT INTO public.locations VALUES (5, 554, '555', 2, 23);
INSERT INTO public.locations VALUES (5, 555, '556', 3, 23);
INSERT INTO public.locations VALUES (5, 556, '557', 4, 23);
INSERT INTO public.locations VALUES (5, 557, '558', 5, 23);
INSERT INTO public.locations VALUES (5, 558, '559', 6, 23);
INSERT INTO public.locations VALUES (5, 559, '560', 7, 23);
INSERT INTO public.locations VALUES (5, 560, '561', 8, 23);
INSERT INTO public.locations VALUES (5, 561, '562', 9, 23);
INSERT INTO public.locations VALUES (5, 562, '563', 10, 23);
INSERT INTO public.locations VALUES (5, 563, '564', 11, 23);
INSERT INTO public.locations VALUES (5, 564, '565', 12, 23);
INSERT INTO public.locations VALUES (5, 565, '566', 13, 23);
INSERT INTO public.locations VALUES (5, 566, '567', 14, 23);
INSERT INTO public.locations VALUES (5, 567, '568', 15, 23);
INSERT INTO public.locations VALUES (5, 568, '569', 16, 23);
INSERT INTO public.locations VALUES (5, 569, '570', 17, 23);
INSERT INTO public.locations VALUES (5, 570, '571', 18, 23);
INSERT INTO public.locations VALUES (5, 571, '572', 19, 23);
INSERT INTO public.locations VALUES (5, 572, '573', 20, 23);
INSERT INTO public.locations VALUES (5, 573, '574', 21, 23);
INSERT INTO public.locations VALUES (5, 574, '575', 22, 23);
INSERT INTO public.locations VALUES (5, 575, '576', 23, 23);
INSERT INTO public.moves VALUES (1, 0, 0, 8, 1, 6, 20);
INSERT INTO public.moves VALUES (1, 1, 0, 10, 6, 7, 40);
INSERT INTO public.moves VALUES (1, 2, 0, 10, 7, 6, 40);
INSERT INTO public.moves VALUES (1, 2, 1, 9, 6, 0, 70);
INSERT INTO public.moves VALUES (7, 0, 0, 8, 1, 6, 20);
INSERT INTO public.moves VALUES (7, 1, 0, 10, 6, 7, 40);
INSERT INTO public.moves VALUES (7, 2, 0, 10, 7, 6, 40);
INSERT INTO public.moves VALUES (7, 2, 1, 9, 6, 0, 70);
INSERT INTO public.moves VALUES (2, 0, 0, 1, 1, 2, 10);
INSERT INTO public.moves VALUES (3, 0, 0, 0, 1, 0, 100);
INSERT INTO public.moves VALUES (4, 0, 0, 0, 1, 0, 100);
INSERT INTO public.moves VALUES (5, 0, 0, 8, 1, 6, 20);
INSERT INTO public.moves VALUES (6, 0, 0, 8, 1, 6, 20);
INSERT INTO public.moves VALUES (2, 1, 0, 1, 2, 1, 10);
INSERT INTO public.moves VALUES (2, 1, 1, 8, 1, 6, 20);
INSERT INTO public.moves VALUES (2, 2, 0, 9, 6, 0, 70);
INSERT INTO public.moves VALUES (5, 1, 0, 9, 6, 0, 70);
INSERT INTO public.moves VALUES (6, 1, 0, 9, 6, 0, 70);
INSERT INTO public.moves VALUES (8, 0, 0, 1, 1, 2, 10);
INSERT INTO public.moves VALUES (9, 0, 0, 0, 1, 0, 100);
INSERT INTO public.moves VALUES (10, 0, 0, 0, 1, 0, 100);
INSERT INTO public.moves VALUES (12, 0, 0, 8, 1, 6, 20);
INSERT INTO public.moves VALUES (11, 0, 0, 8, 1, 6, 20);
INSERT INTO public.moves VALUES (8, 1, 0, 1, 2, 1, 10);
INSERT INTO public.moves VALUES (8, 1, 1, 8, 1, 6, 20);
INSERT INTO public.moves VALUES (12, 1, 0, 9, 6, 0, 70);
INSERT INTO public.moves VALUES (11, 1, 0, 9, 6, 0, 70);
INSERT INTO public.moves VALUES (8, 2, 0, 9, 6, 0, 70);
INSERT INTO public.moves VALUES (13, 0, 0, 0, 2, 0, 9);
INSERT INTO public.moves VALUES (15, 1, 0, 0, 2, 0, 9);
INSERT INTO public.moves VALUES (14, 1, 0, 0, 2, 0, 9);
INSERT INTO public.moves VALUES (13, 1, 0, 1, 0, 3, 1.5);
INSERT INTO public.moves VALUES (15, 2, 0, 1, 0, 3, 1.5);
INSERT INTO public.moves VALUES (14, 2, 0, 1, 0, 3, 1.5);
INSERT INTO public.moves VALUES (16, 1, 0, 0, 2, 0, 9);
INSERT INTO public.moves VALUES (20, 0, 0, 0, 2, 0, 9);
INSERT INTO public.moves VALUES (20, 1, 0, 1, 0, 3, 1.5);
INSERT INTO public.moves VALUES (22, 1, 0, 0, 2, 0, 9);
INSERT INTO public.moves VALUES (21, 1, 0, 0, 2, 0, 9);
INSERT INTO public.moves VALUES (22, 2, 0, 1, 0, 3, 1.5);
INSERT INTO public.moves VALUES (21, 2, 0, 1, 0, 3, 1.5);
INSERT INTO public.moves VALUES (16, 2, 0, 1, 0, 3, 1.5);
INSERT INTO public.moves VALUES (18, 1, 0, 0, 2, 0, 9);
INSERT INTO public.moves VALUES (18, 2, 0, 1, 0, 3, 1.5);
INSERT INTO public.moves VALUES (24, 0, 0, 2, 2, 1, 10);
INSERT INTO public.moves VALUES (23, 1, 0, 0, 2, 0, 9);
INSERT INTO public.moves VALUES (24, 1, 0, 3, 1, 3, 3.25);
INSERT INTO public.moves VALUES (25, 1, 0, 0, 2, 0, 9);
INSERT INTO public.moves VALUES (23, 2, 0, 1, 0, 3, 1.5);
INSERT INTO public.moves VALUES (25, 2, 0, 1, 0, 3, 1.5);
INSERT INTO public.moves VALUES (17, 0, 0, 2, 2, 1, 10);
INSERT INTO public.moves VALUES (17, 1, 0, 3, 1, 3, 3.25);
INSERT INTO public.moves VALUES (27, 0, 0, 0, 2, 0, 9);
INSERT INTO public.moves VALUES (29, 0, 0, 0, 0, 1, 2);
INSERT INTO public.moves VALUES (31, 0, 0, 0, 0, 1, 2);
INSERT INTO public.moves VALUES (31, 1, 0, 2, 1, 3, 3);
INSERT INTO public.moves VALUES (33, 0, 0, 0, 0, 1, 2);
INSERT INTO public.moves VALUES (33, 1, 0, 2, 1, 3, 3);
INSERT INTO public.moves VALUES (35, 0, 0, 0, 0, 1, 2);
INSERT INTO public.moves VALUES (35, 1, 0, 1, 1, 2, 1);
INSERT INTO public.moves VALUES (37, 0, 0, 0, 0, 1, 2);
INSERT INTO public.moves VALUES (37, 1, 0, 1, 1, 2, 1);
INSERT INTO public.moves VALUES (39, 0, 0, 0, 0, 1, 2);
INSERT INTO public.moves VALUES (39, 1, 0, 2, 1, 3, 3);
INSERT INTO public.moves VALUES (30, 0, 0, 3, 0, 3, 9);
INSERT INTO public.moves VALUES (34, 0, 0, 0, 0, 1, 2);
INSERT INTO public.moves VALUES (34, 1, 0, 2, 1, 3, 3);
INSERT INTO public.moves VALUES (38, 0, 0, 0, 0, 1, 2);
INSERT INTO public.moves VALUES (38, 1, 0, 1, 1, 2, 1);
INSERT INTO public.moves VALUES (40, 0, 0, 3, 0, 3, 9);
INSERT INTO public.moves VALUES (32, 0, 0, 3, 0, 3, 9);
INSERT INTO public.moves VALUES (36, 0, 0, 3, 0, 3, 9);
INSERT INTO public.moves VALUES (41, 0, 0, 0, 3, 0, 1);
INSERT INTO public.moves VALUES (41, 1, 0, 1, 0, 2, 1);
INSERT INTO public.moves VALUES (42, 0, 0, 0, 3, 0, 1);
INSERT INTO public.moves VALUES (42, 1, 0, 5, 0, 1, 1);
INSERT INTO public.moves VALUES (42, 2, 0, 3, 1, 2, 2);
INSERT INTO public.moves VALUES (43, 0, 0, 2, 3, 1, 2);
INSERT INTO public.moves VALUES (43, 1, 0, 5, 1, 0, 1);
INSERT INTO public.moves VALUES (44, 0, 0, 0, 3, 0, 1);
INSERT INTO public.moves VALUES (44, 1, 0, 0, 0, 3, 1);
INSERT INTO public.moves VALUES (44, 1, 1, 2, 3, 1, 2);
INSERT INTO public.moves VALUES (45, 0, 0, 0, 3, 0, 1);
INSERT INTO public.moves VALUES (45, 1, 0, 1, 0, 2, 1);
INSERT INTO public.moves VALUES (46, 0, 0, 0, 3, 0, 1);
INSERT INTO public.moves VALUES (46, 1, 0, 5, 0, 1, 1);
INSERT INTO public.moves VALUES (46, 2, 0, 3, 1, 2, 2);
INSERT INTO public.moves VALUES (47, 0, 0, 0, 2, 0, 9);
INSERT INTO public.moves VALUES (47, 1, 0, 4, 0, 1, 14);
INSERT INTO public.moves VALUES (47, 3, 0, 0, 2, 0, 9);
INSERT INTO public.moves VALUES (47, 4, 0, 1, 0, 3, 1.5);
INSERT INTO public.moves VALUES (47, 4, 1, 3, 3, 1, 3.25);
INSERT INTO public.moves VALUES (48, 0, 0, 0, 3, 0, 1);
INSERT INTO public.moves VALUES (48, 1, 0, 1, 0, 2, 1);
INSERT INTO public.moves VALUES (49, 0, 0, 0, 3, 0, 1);
INSERT INTO public.moves VALUES (49, 1, 0, 5, 0, 1, 1);
INSERT INTO public.moves VALUES (49, 2, 0, 3, 1, 2, 2);
INSERT INTO public.moves VALUES (50, 0, 0, 3, 0, 3, 9);
INSERT INTO public.moves VALUES (51, 0, 0, 0, 0, 1, 43);
INSERT INTO public.moves VALUES (51, 0, 1, 2, 1, 2, 26);
INSERT INTO public.moves VALUES (51, 0, 2, 4, 2, 3, 24);
INSERT INTO public.moves VALUES (51, 0, 3, 6, 3, 4, 15);
INSERT INTO public.moves VALUES (51, 0, 4, 9, 4, 28, 41);
INSERT INTO public.moves VALUES (51, 0, 5, 56, 28, 52, 3);
INSERT INTO public.moves VALUES (51, 1, 0, 102, 52, 53, 25);
INSERT INTO public.moves VALUES (51, 1, 1, 104, 53, 54, 25);
INSERT INTO public.moves VALUES (51, 1, 2, 107, 54, 78, 10);
INSERT INTO public.moves VALUES (51, 1, 3, 153, 78, 79, 4);
INSERT INTO public.moves VALUES (51, 1, 4, 156, 79, 103, 26);
INSERT INTO public.moves VALUES (51, 2, 0, 203, 103, 127, 4);
INSERT INTO public.moves VALUES (51, 3, 0, 249, 127, 128, 4);
INSERT INTO public.moves VALUES (51, 3, 1, 251, 128, 129, 1);
INSERT INTO public.moves VALUES (51, 3, 2, 254, 129, 153, 11);
INSERT INTO public.moves VALUES (51, 4, 0, 301, 153, 177, 3);
INSERT INTO public.moves VALUES (51, 4, 1, 347, 177, 178, 3);
INSERT INTO public.moves VALUES (51, 5, 0, 349, 178, 179, 10);
INSERT INTO public.moves VALUES (51, 5, 1, 351, 179, 180, 31);
INSERT INTO public.moves VALUES (51, 5, 2, 354, 180, 204, 18);
INSERT INTO public.moves VALUES (51, 6, 0, 401, 204, 228, 7);
INSERT INTO public.moves VALUES (51, 6, 1, 447, 228, 229, 38);
INSERT INTO public.moves VALUES (51, 7, 0, 449, 229, 230, 27);
INSERT INTO public.moves VALUES (51, 7, 1, 451, 230, 231, 3);
INSERT INTO public.moves VALUES (51, 7, 2, 453, 231, 232, 1);
INSERT INTO public.moves VALUES (51, 7, 3, 456, 232, 256, 17);
INSERT INTO public.moves VALUES (51, 8, 0, 502, 256, 257, 10);
INSERT INTO public.moves VALUES (51, 8, 1, 504, 257, 258, 9);
INSERT INTO public.moves VALUES (51, 8, 2, 506, 258, 259, 6);
INSERT INTO public.moves VALUES (51, 8, 3, 509, 259, 283, 15);
INSERT INTO public.moves VALUES (51, 8, 4, 556, 283, 307, 7);
INSERT INTO public.moves VALUES (51, 9, 0, 602, 307, 308, 28);
INSERT INTO public.moves VALUES (51, 9, 1, 604, 308, 309, 3);
INSERT INTO public.moves VALUES (51, 9, 2, 607, 309, 333, 5);
INSERT INTO public.moves VALUES (51, 9, 3, 654, 333, 357, 9);
INSERT INTO public.moves VALUES (51, 10, 0, 700, 357, 358, 13);
INSERT INTO public.moves VALUES (51, 10, 1, 703, 358, 382, 4);
INSERT INTO public.moves VALUES (51, 11, 0, 747, 382, 381, 24);
INSERT INTO public.moves VALUES (51, 11, 1, 748, 381, 405, 19);
INSERT INTO public.moves VALUES (51, 11, 2, 795, 405, 429, 19);
INSERT INTO public.moves VALUES (51, 11, 3, 842, 429, 453, 11);
INSERT INTO public.moves VALUES (51, 11, 4, 889, 453, 477, 14);
INSERT INTO public.moves VALUES (51, 11, 5, 936, 477, 501, 13);
INSERT INTO public.moves VALUES (51, 11, 6, 982, 501, 502, 3);
INSERT INTO public.moves VALUES (51, 11, 7, 985, 502, 526, 6);
INSERT INTO public.moves VALUES (51, 11, 8, 1032, 526, 550, 7);
INSERT INTO public.moves VALUES (51, 11, 9, 1079, 550, 574, 4);
INSERT INTO public.moves VALUES (51, 11, 10, 1103, 574, 575, 19);
INSERT INTO public.networks VALUES (1, 1, '3686c4021daa8e0f189833cd6f984b31044c3cf040fc5af3d31acc1d7538d5c1', 0.0001, NULL);
INSERT INTO public.networks VALUES (2, 2, '328a0f19c30aee91fe0c220c862e140cad94ad2c74dab63bc6bbd0132664923f', 0.1, NULL);
INSERT INTO public.networks VALUES (3, 3, 'c246cb10aa29e678d8419befa041446798bf6aa12a0de1780f6a52fa9519587a', 0.6, NULL);
INSERT INTO public.networks VALUES (4, 4, '80ffa6e3d432b66efadae967a614de1e953618bfe0aa61db4fb052999164fe58', 0, 1);
INSERT INTO public.networks VALUES (5, 5, '57d15f1999ee397f6f9ed93b2130ca17b7f8579742a87beeb1fc79bee01a8b68', 0, NULL);
INSERT INTO public.observations VALUES (1, 1, 9, 0, 'seen', 0);
INSERT INTO public.observations VALUES (1, 1, 10, 0, 'seen', 0);
INSERT INTO public.observations VALUES (1, 2, 11, 1, 'seen', 0);
INSERT INTO public.observations VALUES (7, 1, 9, 0, 'seen', 0);
INSERT INTO public.observations VALUES (7, 1, 10, 0, 'seen', 0);
INSERT INTO public.observations VALUES (7, 2, 11, 1, 'seen', 0);
INSERT INTO public.observations VALUES (2, 1, 2, 0, 'seen', 0);
INSERT INTO public.observations VALUES (2, 1, 3, 0, 'seen', 0);
INSERT INTO public.observations VALUES (2, 1, 4, 0, 'seen', 0);
INSERT INTO public.observations VALUES (2, 2, 9, 0, 'seen', 0);
INSERT INTO public.observations VALUES (2, 2, 10, 0, 'seen', 0);
INSERT INTO public.observations VALUES (5, 1, 9, 0, 'seen', 0);
INSERT INTO public.observations VALUES (5, 1, 10, 0, 'seen', 0);
INSERT INTO public.observations VALUES (6, 1, 9, 0, 'seen', 0);
INSERT INTO public.observations VALUES (6, 1, 10, 0, 'seen', 0);
INSERT INTO public.observations VALUES (8, 1, 2, 0, 'seen', 0);
INSERT INTO public.observations VALUES (8, 1, 3, 0, 'seen', 0);
INSERT INTO public.observations VALUES (8, 1, 4, 0, 'seen', 0);
INSERT INTO public.observations VALUES (12, 1, 9, 0, 'seen', 0);
INSERT INTO public.observations VALUES (12, 1, 10, 0, 'seen', 0);
INSERT INTO public.observations VALUES (11, 1, 9, 0, 'seen', 0);
INSERT INTO public.observations VALUES (11, 1, 10, 0, 'seen', 0);
INSERT INTO public.observations VALUES (8, 2, 9, 0, 'seen', 0);
INSERT INTO public.observations VALUES (8, 2, 10, 0, 'seen', 0);
INSERT INTO public.observations VALUES (15, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (14, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (13, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (15, 1, 1, 0, 'sensed', 0.5);
INSERT INTO public.observations VALUES (14, 1, 1, 0, 'sensed', 0.5);
INSERT INTO public.observations VALUES (13, 1, 1, 0, 'seen', 0);
INSERT INTO public.observations VALUES (13, 1, 4, 1, 'seen', 0);
INSERT INTO public.observations VALUES (15, 2, 4, 1, 'seen', 0);
INSERT INTO public.observations VALUES (14, 2, 4, 1, 'seen', 0);
INSERT INTO public.observations VALUES (16, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (18, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (16, 1, 1, 0, 'sensed', 0.5);
INSERT INTO public.observations VALUES (20, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (20, 1, 1, 0, 'seen', 0);
INSERT INTO public.observations VALUES (20, 1, 4, 1, 'seen', 0);
INSERT INTO public.observations VALUES (21, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (22, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (22, 1, 1, 0, 'sensed', 0.5);
INSERT INTO public.observations VALUES (21, 1, 1, 0, 'sensed', 0.5);
INSERT INTO public.observations VALUES (22, 2, 4, 1, 'seen', 0);
INSERT INTO public.observations VALUES (21, 2, 4, 1, 'seen', 0);
INSERT INTO public.observations VALUES (23, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (16, 2, 4, 1, 'seen', 0);
INSERT INTO public.observations VALUES (18, 1, 1, 0, 'sensed', 0.5);
INSERT INTO public.observations VALUES (18, 2, 4, 1, 'seen', 0);
INSERT INTO public.observations VALUES (24, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (25, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (26, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (23, 1, 1, 0, 'sensed', 0.5);
INSERT INTO public.observations VALUES (24, 1, 3, 0, 'seen', 0);
INSERT INTO public.observations VALUES (24, 1, 4, 1, 'seen', 0);
INSERT INTO public.observations VALUES (25, 1, 1, 0, 'sensed', 0.5);
INSERT INTO public.observations VALUES (23, 2, 4, 1, 'seen', 0);
INSERT INTO public.observations VALUES (25, 2, 4, 1, 'seen', 0);
INSERT INTO public.observations VALUES (19, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (17, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (17, 1, 3, 0, 'seen', 0);
INSERT INTO public.observations VALUES (17, 1, 4, 1, 'seen', 0);
INSERT INTO public.observations VALUES (27, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (27, 0, 4, 0, 'told', 0);
INSERT INTO public.observations VALUES (28, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (28, 0, 1, 1, 'told', 0);
INSERT INTO public.observations VALUES (28, 0, 3, 1, 'told', 0);
INSERT INTO public.observations VALUES (29, 0, 3, 0, 'seen', 0);
INSERT INTO public.observations VALUES (29, 1, 1, 1, 'seen', 0);
INSERT INTO public.observations VALUES (29, 1, 2, 1, 'seen', 0);
INSERT INTO public.observations VALUES (31, 0, 3, 0, 'seen', 0);
INSERT INTO public.observations VALUES (31, 1, 1, 1, 'seen', 0);
INSERT INTO public.observations VALUES (31, 1, 2, 0, 'seen', 0);
INSERT INTO public.observations VALUES (33, 0, 3, 1, 'seen', 0);
INSERT INTO public.observations VALUES (33, 1, 1, 1, 'seen', 0);
INSERT INTO public.observations VALUES (33, 1, 2, 0, 'seen', 0);
INSERT INTO public.observations VALUES (35, 0, 3, 0, 'seen', 0);
INSERT INTO public.observations VALUES (35, 1, 1, 0, 'seen', 0);
INSERT INTO public.observations VALUES (35, 1, 2, 1, 'seen', 0);
INSERT INTO public.observations VALUES (37, 0, 3, 1, 'seen', 0);
INSERT INTO public.observations VALUES (37, 1, 1, 0, 'seen', 0);
INSERT INTO public.observations VALUES (37, 1, 2, 1, 'seen', 0);
INSERT INTO public.observations VALUES (39, 0, 3, 0, 'seen', 0);
INSERT INTO public.observations VALUES (39, 1, 1, 1, 'seen', 0);
INSERT INTO public.observations VALUES (39, 1, 2, 0, 'seen', 0);
INSERT INTO public.observations VALUES (30, 0, 3, 0, 'seen', 0);
INSERT INTO public.observations VALUES (34, 0, 3, 1, 'seen', 0);
INSERT INTO public.observations VALUES (34, 1, 1, 1, 'seen', 0);
INSERT INTO public.observations VALUES (34, 1, 2, 0, 'seen', 0);
INSERT INTO public.observations VALUES (38, 0, 3, 1, 'seen', 0);
INSERT INTO public.observations VALUES (38, 1, 1, 0, 'seen', 0);
INSERT INTO public.observations VALUES (38, 1, 2, 1, 'seen', 0);
INSERT INTO public.observations VALUES (40, 0, 3, 0, 'seen', 0);
INSERT INTO public.observations VALUES (32, 0, 3, 0, 'seen', 0);
INSERT INTO public.observations VALUES (36, 0, 3, 0, 'seen', 0);
INSERT INTO public.observations VALUES (41, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (41, 0, 2, 1, 'seen', 0);
INSERT INTO public.observations VALUES (41, 1, 1, 0, 'seen', 0);
INSERT INTO public.observations VALUES (41, 1, 5, 0, 'seen', 0);
INSERT INTO public.observations VALUES (42, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (42, 0, 2, 0, 'seen', 0);
INSERT INTO public.observations VALUES (42, 1, 1, 1, 'seen', 0);
INSERT INTO public.observations VALUES (42, 1, 5, 0, 'seen', 0);
INSERT INTO public.observations VALUES (42, 2, 3, 0, 'seen', 0);
INSERT INTO public.observations VALUES (43, 0, 0, 1, 'seen', 0);
INSERT INTO public.observations VALUES (43, 0, 2, 0, 'seen', 0);
INSERT INTO public.observations VALUES (43, 1, 3, 1, 'seen', 0);
INSERT INTO public.observations VALUES (43, 1, 5, 0, 'seen', 0);
INSERT INTO public.observations VALUES (43, 2, 1, 1, 'seen', 0);
INSERT INTO public.observations VALUES (44, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (44, 0, 2, 0, 'seen', 0);
INSERT INTO public.observations VALUES (44, 1, 1, 1, 'seen', 0);
INSERT INTO public.observations VALUES (44, 1, 5, 1, 'seen', 0);
INSERT INTO public.observations VALUES (44, 2, 3, 1, 'seen', 0);
INSERT INTO public.observations VALUES (45, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (45, 0, 2, 0, 'seen', 0);
INSERT INTO public.observations VALUES (45, 1, 1, 0, 'seen', 0);
INSERT INTO public.observations VALUES (45, 1, 5, 0, 'seen', 0);
INSERT INTO public.observations VALUES (46, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (46, 0, 2, 0, 'seen', 0);
INSERT INTO public.observations VALUES (46, 1, 1, 1, 'seen', 0);
INSERT INTO public.observations VALUES (46, 1, 5, 0, 'seen', 0);
INSERT INTO public.observations VALUES (46, 2, 3, 0, 'seen', 0);
INSERT INTO public.observations VALUES (47, 0, 0, 0, 'assumed', 0);
INSERT INTO public.observations VALUES (47, 1, 1, 1, 'seen', 0);
INSERT INTO public.observations VALUES (47, 1, 4, 0, 'assumed', 0);
INSERT INTO public.observations VALUES (47, 3, 0, 0, 'assumed', 0);
INSERT INTO public.observations VALUES (48, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (48, 0, 2, 1, 'seen', 0);
INSERT INTO public.observations VALUES (48, 1, 1, 0, 'seen', 0);
INSERT INTO public.observations VALUES (48, 1, 5, 0, 'seen', 0);
INSERT INTO public.observations VALUES (49, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (49, 0, 2, 0, 'seen', 0);
INSERT INTO public.observations VALUES (49, 1, 1, 1, 'seen', 0);
INSERT INTO public.observations VALUES (49, 1, 5, 0, 'seen', 0);
INSERT INTO public.observations VALUES (49, 2, 3, 0, 'seen', 0);
INSERT INTO public.observations VALUES (50, 0, 3, 0, 'assumed', 0);
INSERT INTO public.observations VALUES (51, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (51, 1, 100, 0, 'seen', 0);
INSERT INTO public.observations VALUES (51, 2, 200, 1, 'seen', 0);
INSERT INTO public.observations VALUES (51, 3, 250, 1, 'seen', 0);
INSERT INTO public.observations VALUES (51, 4, 300, 1, 'seen', 0);
INSERT INTO public.observations VALUES (51, 5, 350, 1, 'seen', 0);
INSERT INTO public.observations VALUES (51, 6, 400, 1, 'seen', 0);
INSERT INTO public.observations VALUES (51, 7, 450, 0, 'seen', 0);
INSERT INTO public.observations VALUES (51, 8, 500, 1, 'seen', 0);
INSERT INTO public.observations VALUES (51, 9, 600, 1, 'seen', 0);
INSERT INTO public.observations VALUES (51, 10, 700, 0, 'seen', 0);
INSERT INTO public.observations VALUES (51, 11, 750, 1, 'seen', 0);
INSERT INTO public.policies VALUES (1, 1, 0, 'omt', 'omt', '{}', 1, NULL);
INSERT INTO public.policies VALUES (2, 1, 1, 'hop', 'hop', '{"rollouts": 10000, "time_limit": null}', 1, NULL);
INSERT INTO public.policies VALUES (3, 1, 2, 'oro', 'oro', '{"rollouts": 10000, "time_limit": null, "base": "omt"}', 1, NULL);
INSERT INTO public.policies VALUES (4, 1, 3, 'uctb:rollouts=500', 'uctb', '{"rollouts": 500, "time_limit": null, "bias": 1.0, "revisit_after": 10000}', 1, NULL);
INSERT INTO public.policies VALUES (5, 1, 4, 'ucto', 'ucto', '{"rollouts": 10000, "time_limit": null, "bias": 0.1, "m": 20, "prior": "omt", "prior_rollouts": 64, "min_share": 0.0}', 1, NULL);
INSERT INTO public.policies VALUES (6, 1, 5, 'scout:practice=1', 'scout', '{"rollouts": 1000, "time_limit": null, "practice": 1, "margin": 3.0, "independent": false, "corridor": true, "steps": 150, "edition": 2}', 2, 'scout 2, practice=1');
INSERT INTO public.policies VALUES (7, 2, 0, 'omt', 'omt', '{}', 1, NULL);
INSERT INTO public.policies VALUES (8, 3, 0, 'omt', 'omt', '{}', 1, NULL);
INSERT INTO public.policies VALUES (9, 4, 0, 'never', 'never', '{}', 1, NULL);
INSERT INTO public.policies VALUES (10, 4, 1, 'always', 'always', '{}', 1, NULL);
INSERT INTO public.policies VALUES (11, 4, 2, 'exp', 'exp', '{}', 1, NULL);
INSERT INTO public.policies VALUES (12, 4, 3, 'voi', 'voi', '{"weathers": 50}', 1, NULL);
INSERT INTO public.policies VALUES (13, 4, 4, 'optimal', 'optimal', '{"work": 2000, "memory": 512}', 1, NULL);
INSERT INTO public.policies VALUES (14, 4, 5, 'scout:practice=1', 'scout', '{"rollouts": 1000, "time_limit": null, "practice": 1, "margin": 3.0, "independent": false, "corridor": true, "steps": 150, "edition": 2}', 2, 'scout 2, practice=1');
INSERT INTO public.policies VALUES (15, 4, 6, 'lost', 'object:__main__.Lost', '{}', 1, NULL);
INSERT INTO public.policies VALUES (16, 5, 0, 'omt', 'omt', '{}', 1, NULL);
INSERT INTO public.policies VALUES (17, 6, 0, 'omt', 'omt', '{}', 1, NULL);
INSERT INTO public.policies VALUES (18, 7, 0, 'omt', 'omt', '{}', 1, NULL);
INSERT INTO public.policies VALUES (19, 7, 1, 'hop:rollouts=64', 'hop', '{"rollouts": 64, "time_limit": null}', 1, NULL);
INSERT INTO public.policies VALUES (20, 8, 0, 'omt', 'omt', '{}', 1, NULL);
INSERT INTO public.policies VALUES (21, 9, 0, 'omt', 'omt', '{}', 1, NULL);
INSERT INTO public.policies VALUES (22, 10, 0, 'scout:practice=1', 'scout', '{"rollouts": 1000, "time_limit": null, "practice": 1, "margin": 3.0, "independent": false, "corridor": true, "steps": 150, "edition": 2}', 2, 'scout 2, practice=1');
INSERT INTO public.policies VALUES (23, 11, 0, 'scout:practice=1', 'scout', '{"rollouts": 1000, "time_limit": null, "practice": 1, "margin": 3.0, "independent": false, "corridor": true, "steps": 150, "edition": 2}', 2, 'scout 2, practice=1');
INSERT INTO public.policies VALUES (24, 12, 0, 'omt', 'omt', '{}', 1, NULL);
INSERT INTO public.preparations VALUES (2, 'scout 2, practice=1', 40, 40, 0.026648762998775055, '\x780163606060b07fdf6a07a4c0807f96ec3e181b99060064ab03760000000000708f400000000000608f400000000000308f400000000000f08e4000000000000000000000b8f2b62d59400000c03a49923dc00000600c008020c000000000000000009ae5583b1aff5d4027d687c0e0e5f03f17d687c3e0e5e23f');
INSERT INTO public.preparations VALUES (1, 'scout 2, practice=1', 10, 10, 0.006372795997776848, '\x78016360200e707cfcb43bf266c346b8eab85e3b10bb88b3014c1b164c06d3e567b437c1d500190098a40afe');
INSERT INTO public.preparations VALUES (4, 'scout 2, practice=1', 10, 10, 0.01964345700071135, '\x780163606060d89557610ba4e0a0d2c1c80ecec1c198d1b8d21a5deaffad943de86283896fbce1c686c1e41ee1768f01730f0084830bfa');
INSERT INTO public.preparations VALUES (3, 'scout 2, practice=1', 10, 10, 0.004783607000717893, '\x7801636040800ff319ed2b5669d923443059006f93035b');
INSERT INTO public.roads VALUES (1, 0, 1, 0, 100, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (1, 1, 1, 2, 10, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (1, 2, 2, 3, 60, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (1, 3, 2, 4, 60, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (1, 4, 2, 5, 60, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (1, 5, 3, 0, 0, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (1, 6, 4, 0, 0, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (1, 7, 5, 0, 0, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (1, 8, 1, 6, 20, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (1, 9, 6, 0, 70, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (1, 10, 6, 7, 40, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (1, 11, 7, 0, 0, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (2, 0, 2, 0, 9, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (2, 1, 0, 3, 1.5, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (2, 2, 2, 1, 10, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (2, 3, 1, 3, 3.25, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (2, 4, 0, 1, 14, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (3, 0, 0, 1, 2, NULL, 'Quay Street', NULL);
INSERT INTO public.roads VALUES (3, 1, 1, 2, 1, 1, '[red]Mill Lane', NULL);
INSERT INTO public.roads VALUES (3, 2, 3, 1, 7, 3, NULL, NULL);
INSERT INTO public.roads VALUES (3, 3, 0, 3, 9, 9, 'Ring Road', '7.495 47.508, 7.505 47.515');
INSERT INTO public.roads VALUES (4, 0, 3, 0, 1, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (4, 1, 0, 2, 1, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (4, 2, 3, 1, 2, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (4, 3, 1, 2, 2, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (4, 4, 3, 2, 9, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (4, 5, 0, 1, 1, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 0, 0, 1, 43, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1, 0, 24, 22, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 2, 1, 2, 26, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 3, 1, 25, 40, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 4, 2, 3, 24, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 5, 2, 26, 46, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 6, 3, 4, 15, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 7, 3, 27, 31, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 8, 4, 5, 46, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 9, 4, 28, 41, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 10, 5, 6, 16, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 11, 5, 29, 45, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 12, 6, 7, 24, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 13, 6, 30, 22, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 14, 7, 8, 46, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 15, 7, 31, 24, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 16, 8, 9, 14, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 17, 8, 32, 28, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 18, 9, 10, 36, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 19, 9, 33, 42, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 20, 10, 11, 1, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 21, 10, 34, 44, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 22, 11, 12, 17, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 23, 11, 35, 10, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 24, 12, 13, 12, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 25, 12, 36, 41, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 26, 13, 14, 5, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 27, 13, 37, 26, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 28, 14, 15, 6, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 29, 14, 38, 36, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 30, 15, 16, 41, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 31, 15, 39, 49, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 32, 16, 17, 30, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 33, 16, 40, 30, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 34, 17, 18, 29, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 35, 17, 41, 10, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 36, 18, 19, 31, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 37, 18, 42, 24, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 38, 19, 20, 38, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 39, 19, 43, 47, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 40, 20, 21, 45, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 41, 20, 44, 28, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 42, 21, 22, 36, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 43, 21, 45, 41, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 44, 22, 23, 45, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 45, 22, 46, 48, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 46, 23, 47, 23, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 47, 24, 25, 50, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 48, 24, 48, 40, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 49, 25, 26, 31, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 50, 25, 49, 32, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 51, 26, 27, 13, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 52, 26, 50, 6, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 53, 27, 28, 40, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 54, 27, 51, 41, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 55, 28, 29, 8, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 56, 28, 52, 3, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 57, 29, 30, 46, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 58, 29, 53, 35, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 59, 30, 31, 32, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 60, 30, 54, 29, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 61, 31, 32, 19, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 62, 31, 55, 2, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 63, 32, 33, 49, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 64, 32, 56, 7, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 65, 33, 34, 41, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 66, 33, 57, 2, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 67, 34, 35, 6, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 68, 34, 58, 12, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 69, 35, 36, 18, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 70, 35, 59, 26, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 71, 36, 37, 6, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 72, 36, 60, 10, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 73, 37, 38, 37, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 74, 37, 61, 46, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 75, 38, 39, 34, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 76, 38, 62, 3, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 77, 39, 40, 43, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 78, 39, 63, 13, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 79, 40, 41, 23, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 80, 40, 64, 24, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 81, 41, 42, 29, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 82, 41, 65, 16, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 83, 42, 43, 42, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 84, 42, 66, 29, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 85, 43, 44, 38, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 86, 43, 67, 3, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 87, 44, 45, 13, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 88, 44, 68, 18, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 89, 45, 46, 18, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 90, 45, 69, 32, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 91, 46, 47, 36, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 92, 46, 70, 21, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 93, 47, 71, 1, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 94, 48, 49, 17, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 95, 48, 72, 32, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 96, 49, 50, 44, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 97, 49, 73, 21, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 98, 50, 51, 36, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 99, 50, 74, 34, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 100, 51, 52, 23, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 101, 51, 75, 8, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 102, 52, 53, 25, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 103, 52, 76, 38, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 104, 53, 54, 25, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 105, 53, 77, 24, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 106, 54, 55, 44, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 107, 54, 78, 10, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 108, 55, 56, 32, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 109, 55, 79, 37, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 110, 56, 57, 21, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 111, 56, 80, 16, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 112, 57, 58, 36, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 113, 57, 81, 42, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 114, 58, 59, 5, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 115, 58, 82, 33, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 116, 59, 60, 14, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 117, 59, 83, 6, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 118, 60, 61, 20, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 119, 60, 84, 14, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 120, 61, 62, 40, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 121, 61, 85, 7, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 122, 62, 63, 33, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 123, 62, 86, 44, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 124, 63, 64, 1, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 125, 63, 87, 35, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 126, 64, 65, 48, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 127, 64, 88, 46, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 128, 65, 66, 38, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 129, 65, 89, 33, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 130, 66, 67, 46, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 131, 66, 90, 19, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 132, 67, 68, 11, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 133, 67, 91, 1, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 134, 68, 69, 17, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 135, 68, 92, 36, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 136, 69, 70, 32, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 137, 69, 93, 9, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 138, 70, 71, 15, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 139, 70, 94, 28, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 140, 71, 95, 24, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 141, 72, 73, 3, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 142, 72, 96, 27, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 143, 73, 74, 21, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 144, 73, 97, 21, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 145, 74, 75, 46, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 146, 74, 98, 43, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 147, 75, 76, 18, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 148, 75, 99, 35, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 149, 76, 77, 16, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 150, 76, 100, 45, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 151, 77, 78, 32, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 152, 77, 101, 49, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 153, 78, 79, 4, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 154, 78, 102, 38, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 155, 79, 80, 1, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 156, 79, 103, 26, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 157, 80, 81, 25, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 158, 80, 104, 34, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 159, 81, 82, 19, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 160, 81, 105, 14, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 161, 82, 83, 22, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 162, 82, 106, 4, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 163, 83, 84, 36, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 164, 83, 107, 23, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 165, 84, 85, 6, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 166, 84, 108, 11, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 167, 85, 86, 48, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 168, 85, 109, 8, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 169, 86, 87, 19, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 170, 86, 110, 8, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 171, 87, 88, 50, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 172, 87, 111, 21, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 173, 88, 89, 44, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 174, 88, 112, 46, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 175, 89, 90, 25, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 176, 89, 113, 34, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 177, 90, 91, 31, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 178, 90, 114, 18, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 179, 91, 92, 45, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 180, 91, 115, 2, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 181, 92, 93, 13, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 182, 92, 116, 43, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 183, 93, 94, 36, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 184, 93, 117, 4, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 185, 94, 95, 44, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 186, 94, 118, 12, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 187, 95, 119, 1, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 188, 96, 97, 17, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 189, 96, 120, 8, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 190, 97, 98, 49, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 191, 97, 121, 46, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 192, 98, 99, 29, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 193, 98, 122, 41, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 194, 99, 100, 50, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 195, 99, 123, 46, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 196, 100, 101, 27, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 197, 100, 124, 42, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 198, 101, 102, 40, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 199, 101, 125, 30, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 200, 102, 103, 40, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 201, 102, 126, 1, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 202, 103, 104, 26, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 203, 103, 127, 4, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 204, 104, 105, 48, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 205, 104, 128, 21, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 206, 105, 106, 4, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 207, 105, 129, 7, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 208, 106, 107, 42, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 209, 106, 130, 2, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 210, 107, 108, 25, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 211, 107, 131, 36, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 212, 108, 109, 8, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 213, 108, 132, 21, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 214, 109, 110, 20, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 215, 109, 133, 24, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 216, 110, 111, 2, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 217, 110, 134, 32, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 218, 111, 112, 28, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 219, 111, 135, 20, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 220, 112, 113, 25, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 221, 112, 136, 31, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 222, 113, 114, 32, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 223, 113, 137, 7, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 224, 114, 115, 32, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 225, 114, 138, 7, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 226, 115, 116, 40, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 227, 115, 139, 44, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 228, 116, 117, 41, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 229, 116, 140, 40, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 230, 117, 118, 40, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 231, 117, 141, 38, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 232, 118, 119, 40, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 233, 118, 142, 3, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 234, 119, 143, 25, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 235, 120, 121, 48, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 236, 120, 144, 29, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 237, 121, 122, 5, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 238, 121, 145, 45, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 239, 122, 123, 35, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 240, 122, 146, 16, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 241, 123, 124, 22, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 242, 123, 147, 47, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 243, 124, 125, 21, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 244, 124, 148, 39, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 245, 125, 126, 2, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 246, 125, 149, 35, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 247, 126, 127, 46, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 248, 126, 150, 37, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 249, 127, 128, 4, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 250, 127, 151, 2, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 251, 128, 129, 1, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 252, 128, 152, 41, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 253, 129, 130, 45, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 254, 129, 153, 11, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 255, 130, 131, 47, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 256, 130, 154, 1, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 257, 131, 132, 2, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 258, 131, 155, 43, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 259, 132, 133, 6, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 260, 132, 156, 48, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 261, 133, 134, 49, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 262, 133, 157, 24, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 263, 134, 135, 47, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 264, 134, 158, 32, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 265, 135, 136, 50, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 266, 135, 159, 30, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 267, 136, 137, 45, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 268, 136, 160, 41, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 269, 137, 138, 13, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 270, 137, 161, 15, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 271, 138, 139, 3, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 272, 138, 162, 2, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 273, 139, 140, 4, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 274, 139, 163, 28, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 275, 140, 141, 8, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 276, 140, 164, 32, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 277, 141, 142, 23, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 278, 141, 165, 48, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 279, 142, 143, 21, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 280, 142, 166, 37, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 281, 143, 167, 11, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 282, 144, 145, 24, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 283, 144, 168, 40, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 284, 145, 146, 28, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 285, 145, 169, 40, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 286, 146, 147, 20, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 287, 146, 170, 22, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 288, 147, 148, 23, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 289, 147, 171, 8, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 290, 148, 149, 32, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 291, 148, 172, 11, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 292, 149, 150, 35, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 293, 149, 173, 1, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 294, 150, 151, 39, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 295, 150, 174, 28, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 296, 151, 152, 36, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 297, 151, 175, 34, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 298, 152, 153, 12, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 299, 152, 176, 15, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 300, 153, 154, 7, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 301, 153, 177, 3, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 302, 154, 155, 27, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 303, 154, 178, 20, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 304, 155, 156, 13, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 305, 155, 179, 38, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 306, 156, 157, 30, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 307, 156, 180, 40, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 308, 157, 158, 17, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 309, 157, 181, 13, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 310, 158, 159, 9, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 311, 158, 182, 15, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 312, 159, 160, 29, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 313, 159, 183, 27, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 314, 160, 161, 32, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 315, 160, 184, 39, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 316, 161, 162, 15, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 317, 161, 185, 32, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 318, 162, 163, 35, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 319, 162, 186, 30, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 320, 163, 164, 34, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 321, 163, 187, 24, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 322, 164, 165, 24, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 323, 164, 188, 16, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 324, 165, 166, 4, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 325, 165, 189, 38, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 326, 166, 167, 32, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 327, 166, 190, 24, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 328, 167, 191, 1, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 329, 168, 169, 4, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 330, 168, 192, 35, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 331, 169, 170, 34, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 332, 169, 193, 3, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 333, 170, 171, 50, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 334, 170, 194, 35, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 335, 171, 172, 12, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 336, 171, 195, 15, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 337, 172, 173, 24, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 338, 172, 196, 9, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 339, 173, 174, 45, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 340, 173, 197, 23, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 341, 174, 175, 27, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 342, 174, 198, 46, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 343, 175, 176, 40, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 344, 175, 199, 41, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 345, 176, 177, 12, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 346, 176, 200, 48, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 347, 177, 178, 3, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 348, 177, 201, 12, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 349, 178, 179, 10, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 350, 178, 202, 32, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 351, 179, 180, 31, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 352, 179, 203, 36, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 353, 180, 181, 15, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 354, 180, 204, 18, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 355, 181, 182, 32, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 356, 181, 205, 48, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 357, 182, 183, 47, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 358, 182, 206, 30, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 359, 183, 184, 36, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 360, 183, 207, 14, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 361, 184, 185, 9, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 362, 184, 208, 33, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 363, 185, 186, 40, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 364, 185, 209, 49, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 365, 186, 187, 47, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 366, 186, 210, 17, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 367, 187, 188, 45, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 368, 187, 211, 17, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 369, 188, 189, 17, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 370, 188, 212, 3, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 371, 189, 190, 11, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 372, 189, 213, 10, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 373, 190, 191, 34, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 374, 190, 214, 16, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 375, 191, 215, 13, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 376, 192, 193, 36, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 377, 192, 216, 47, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 378, 193, 194, 24, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 379, 193, 217, 3, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 380, 194, 195, 49, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 381, 194, 218, 6, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 382, 195, 196, 5, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 383, 195, 219, 21, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 384, 196, 197, 23, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 385, 196, 220, 22, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 386, 197, 198, 42, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 387, 197, 221, 10, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 388, 198, 199, 7, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 389, 198, 222, 47, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 390, 199, 200, 22, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 391, 199, 223, 15, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 392, 200, 201, 11, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 393, 200, 224, 23, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 394, 201, 202, 27, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 395, 201, 225, 12, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 396, 202, 203, 40, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 397, 202, 226, 37, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 398, 203, 204, 15, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 399, 203, 227, 33, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 400, 204, 205, 26, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 401, 204, 228, 7, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 402, 205, 206, 6, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 403, 205, 229, 18, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 404, 206, 207, 36, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 405, 206, 230, 12, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 406, 207, 208, 13, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 407, 207, 231, 34, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 408, 208, 209, 32, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 409, 208, 232, 9, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 410, 209, 210, 28, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 411, 209, 233, 30, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 412, 210, 211, 7, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 413, 210, 234, 49, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 414, 211, 212, 4, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 415, 211, 235, 40, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 416, 212, 213, 29, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 417, 212, 236, 11, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 418, 213, 214, 41, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 419, 213, 237, 18, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 420, 214, 215, 32, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 421, 214, 238, 6, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 422, 215, 239, 27, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 423, 216, 217, 23, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 424, 216, 240, 12, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 425, 217, 218, 34, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 426, 217, 241, 48, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 427, 218, 219, 16, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 428, 218, 242, 13, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 429, 219, 220, 36, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 430, 219, 243, 40, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 431, 220, 221, 3, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 432, 220, 244, 37, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 433, 221, 222, 18, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 434, 221, 245, 37, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 435, 222, 223, 14, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 436, 222, 246, 16, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 437, 223, 224, 27, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 438, 223, 247, 8, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 439, 224, 225, 32, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 440, 224, 248, 3, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 441, 225, 226, 33, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 442, 225, 249, 4, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 443, 226, 227, 22, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 444, 226, 250, 11, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 445, 227, 228, 18, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 446, 227, 251, 17, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 447, 228, 229, 38, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 448, 228, 252, 21, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 449, 229, 230, 27, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 450, 229, 253, 35, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 451, 230, 231, 3, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 452, 230, 254, 21, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 453, 231, 232, 1, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 454, 231, 255, 44, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 455, 232, 233, 37, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 456, 232, 256, 17, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 457, 233, 234, 42, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 458, 233, 257, 2, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 459, 234, 235, 9, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 460, 234, 258, 35, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 461, 235, 236, 4, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 462, 235, 259, 30, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 463, 236, 237, 23, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 464, 236, 260, 31, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 465, 237, 238, 41, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 466, 237, 261, 2, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 467, 238, 239, 2, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 468, 238, 262, 15, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 469, 239, 263, 12, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 470, 240, 241, 37, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 471, 240, 264, 14, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 472, 241, 242, 20, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 473, 241, 265, 46, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 474, 242, 243, 49, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 475, 242, 266, 29, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 476, 243, 244, 35, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 477, 243, 267, 37, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 478, 244, 245, 25, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 479, 244, 268, 37, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 480, 245, 246, 35, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 481, 245, 269, 39, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 482, 246, 247, 35, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 483, 246, 270, 27, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 484, 247, 248, 49, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 485, 247, 271, 11, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 486, 248, 249, 17, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 487, 248, 272, 47, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 488, 249, 250, 37, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 489, 249, 273, 18, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 490, 250, 251, 45, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 491, 250, 274, 38, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 492, 251, 252, 41, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 493, 251, 275, 48, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 494, 252, 253, 32, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 495, 252, 276, 40, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 496, 253, 254, 50, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 497, 253, 277, 8, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 498, 254, 255, 7, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 499, 254, 278, 48, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 500, 255, 256, 48, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 501, 255, 279, 39, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 502, 256, 257, 10, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 503, 256, 280, 22, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 504, 257, 258, 9, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 505, 257, 281, 33, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 506, 258, 259, 6, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 507, 258, 282, 40, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 508, 259, 260, 38, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 509, 259, 283, 15, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 510, 260, 261, 50, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 511, 260, 284, 48, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 512, 261, 262, 28, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 513, 261, 285, 10, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 514, 262, 263, 40, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 515, 262, 286, 38, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 516, 263, 287, 34, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 517, 264, 265, 29, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 518, 264, 288, 48, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 519, 265, 266, 21, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 520, 265, 289, 41, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 521, 266, 267, 1, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 522, 266, 290, 48, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 523, 267, 268, 32, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 524, 267, 291, 25, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 525, 268, 269, 13, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 526, 268, 292, 14, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 527, 269, 270, 47, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 528, 269, 293, 23, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 529, 270, 271, 23, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 530, 270, 294, 41, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 531, 271, 272, 48, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 532, 271, 295, 47, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 533, 272, 273, 32, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 534, 272, 296, 13, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 535, 273, 274, 39, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 536, 273, 297, 5, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 537, 274, 275, 1, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 538, 274, 298, 39, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 539, 275, 276, 39, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 540, 275, 299, 20, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 541, 276, 277, 2, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 542, 276, 300, 42, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 543, 277, 278, 36, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 544, 277, 301, 2, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 545, 278, 279, 27, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 546, 278, 302, 29, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 547, 279, 280, 1, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 548, 279, 303, 6, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 549, 280, 281, 3, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 550, 280, 304, 43, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 551, 281, 282, 16, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 552, 281, 305, 50, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 553, 282, 283, 14, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 554, 282, 306, 30, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 555, 283, 284, 16, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 556, 283, 307, 7, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 557, 284, 285, 25, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 558, 284, 308, 39, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 559, 285, 286, 42, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 560, 285, 309, 28, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 561, 286, 287, 32, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 562, 286, 310, 18, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 563, 287, 311, 5, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 564, 288, 289, 41, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 565, 288, 312, 14, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 566, 289, 290, 13, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 567, 289, 313, 47, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 568, 290, 291, 8, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 569, 290, 314, 28, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 570, 291, 292, 30, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 571, 291, 315, 2, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 572, 292, 293, 41, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 573, 292, 316, 33, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 574, 293, 294, 12, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 575, 293, 317, 8, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 576, 294, 295, 33, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 577, 294, 318, 28, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 578, 295, 296, 42, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 579, 295, 319, 41, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 580, 296, 297, 22, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 581, 296, 320, 23, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 582, 297, 298, 26, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 583, 297, 321, 44, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 584, 298, 299, 16, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 585, 298, 322, 37, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 586, 299, 300, 45, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 587, 299, 323, 21, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 588, 300, 301, 16, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 589, 300, 324, 3, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 590, 301, 302, 36, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 591, 301, 325, 42, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 592, 302, 303, 3, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 593, 302, 326, 46, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 594, 303, 304, 34, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 595, 303, 327, 41, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 596, 304, 305, 2, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 597, 304, 328, 10, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 598, 305, 306, 18, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 599, 305, 329, 18, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 600, 306, 307, 31, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 601, 306, 330, 1, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 602, 307, 308, 28, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 603, 307, 331, 25, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 604, 308, 309, 3, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 605, 308, 332, 40, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 606, 309, 310, 14, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 607, 309, 333, 5, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 608, 310, 311, 17, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 609, 310, 334, 24, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 610, 311, 335, 46, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 611, 312, 313, 15, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 612, 312, 336, 19, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 613, 313, 314, 28, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 614, 313, 337, 9, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 615, 314, 315, 33, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 616, 314, 338, 44, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 617, 315, 316, 48, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 618, 315, 339, 45, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 619, 316, 317, 3, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 620, 316, 340, 15, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 621, 317, 318, 12, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 622, 317, 341, 44, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 623, 318, 319, 44, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 624, 318, 342, 29, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 625, 319, 320, 47, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 626, 319, 343, 20, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 627, 320, 321, 50, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 628, 320, 344, 42, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 629, 321, 322, 2, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 630, 321, 345, 6, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 631, 322, 323, 39, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 632, 322, 346, 19, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 633, 323, 324, 22, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 634, 323, 347, 17, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 635, 324, 325, 7, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 636, 324, 348, 27, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 637, 325, 326, 21, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 638, 325, 349, 49, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 639, 326, 327, 22, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 640, 326, 350, 12, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 641, 327, 328, 33, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 642, 327, 351, 30, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 643, 328, 329, 50, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 644, 328, 352, 19, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 645, 329, 330, 31, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 646, 329, 353, 12, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 647, 330, 331, 17, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 648, 330, 354, 49, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 649, 331, 332, 44, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 650, 331, 355, 36, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 651, 332, 333, 22, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 652, 332, 356, 20, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 653, 333, 334, 36, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 654, 333, 357, 9, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 655, 334, 335, 21, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 656, 334, 358, 50, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 657, 335, 359, 26, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 658, 336, 337, 18, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 659, 336, 360, 39, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 660, 337, 338, 38, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 661, 337, 361, 48, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 662, 338, 339, 30, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 663, 338, 362, 32, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 664, 339, 340, 22, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 665, 339, 363, 14, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 666, 340, 341, 18, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 667, 340, 364, 31, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 668, 341, 342, 22, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 669, 341, 365, 4, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 670, 342, 343, 35, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 671, 342, 366, 28, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 672, 343, 344, 9, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 673, 343, 367, 12, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 674, 344, 345, 41, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 675, 344, 368, 45, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 676, 345, 346, 36, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 677, 345, 369, 6, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 678, 346, 347, 43, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 679, 346, 370, 44, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 680, 347, 348, 18, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 681, 347, 371, 17, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 682, 348, 349, 46, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 683, 348, 372, 38, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 684, 349, 350, 45, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 685, 349, 373, 18, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 686, 350, 351, 26, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 687, 350, 374, 50, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 688, 351, 352, 35, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 689, 351, 375, 1, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 690, 352, 353, 36, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 691, 352, 376, 26, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 692, 353, 354, 33, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 693, 353, 377, 33, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 694, 354, 355, 6, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 695, 354, 378, 31, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 696, 355, 356, 40, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 697, 355, 379, 45, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 698, 356, 357, 25, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 699, 356, 380, 23, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 700, 357, 358, 13, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 701, 357, 381, 39, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 702, 358, 359, 29, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 703, 358, 382, 4, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 704, 359, 383, 47, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 705, 360, 361, 42, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 706, 360, 384, 44, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 707, 361, 362, 31, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 708, 361, 385, 36, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 709, 362, 363, 2, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 710, 362, 386, 20, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 711, 363, 364, 29, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 712, 363, 387, 47, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 713, 364, 365, 30, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 714, 364, 388, 26, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 715, 365, 366, 24, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 716, 365, 389, 42, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 717, 366, 367, 33, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 718, 366, 390, 10, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 719, 367, 368, 8, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 720, 367, 391, 42, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 721, 368, 369, 4, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 722, 368, 392, 20, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 723, 369, 370, 28, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 724, 369, 393, 12, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 725, 370, 371, 8, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 726, 370, 394, 7, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 727, 371, 372, 42, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 728, 371, 395, 28, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 729, 372, 373, 44, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 730, 372, 396, 38, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 731, 373, 374, 35, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 732, 373, 397, 28, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 733, 374, 375, 18, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 734, 374, 398, 1, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 735, 375, 376, 42, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 736, 375, 399, 12, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 737, 376, 377, 48, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 738, 376, 400, 18, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 739, 377, 378, 29, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 740, 377, 401, 19, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 741, 378, 379, 38, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 742, 378, 402, 47, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 743, 379, 380, 25, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 744, 379, 403, 18, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 745, 380, 381, 7, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 746, 380, 404, 21, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 747, 381, 382, 24, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 748, 381, 405, 19, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 749, 382, 383, 22, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 750, 382, 406, 21, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 751, 383, 407, 50, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 752, 384, 385, 24, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 753, 384, 408, 23, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 754, 385, 386, 13, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 755, 385, 409, 48, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 756, 386, 387, 6, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 757, 386, 410, 20, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 758, 387, 388, 50, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 759, 387, 411, 29, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 760, 388, 389, 34, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 761, 388, 412, 25, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 762, 389, 390, 35, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 763, 389, 413, 16, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 764, 390, 391, 12, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 765, 390, 414, 50, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 766, 391, 392, 3, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 767, 391, 415, 11, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 768, 392, 393, 6, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 769, 392, 416, 19, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 770, 393, 394, 3, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 771, 393, 417, 1, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 772, 394, 395, 31, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 773, 394, 418, 10, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 774, 395, 396, 10, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 775, 395, 419, 45, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 776, 396, 397, 4, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 777, 396, 420, 12, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 778, 397, 398, 20, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 779, 397, 421, 22, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 780, 398, 399, 39, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 781, 398, 422, 14, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 782, 399, 400, 36, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 783, 399, 423, 34, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 784, 400, 401, 30, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 785, 400, 424, 48, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 786, 401, 402, 14, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 787, 401, 425, 32, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 788, 402, 403, 19, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 789, 402, 426, 34, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 790, 403, 404, 26, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 791, 403, 427, 6, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 792, 404, 405, 7, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 793, 404, 428, 24, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 794, 405, 406, 17, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 795, 405, 429, 19, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 796, 406, 407, 17, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 797, 406, 430, 12, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 798, 407, 431, 25, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 799, 408, 409, 2, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 800, 408, 432, 1, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 801, 409, 410, 39, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 802, 409, 433, 22, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 803, 410, 411, 24, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 804, 410, 434, 15, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 805, 411, 412, 30, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 806, 411, 435, 49, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 807, 412, 413, 5, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 808, 412, 436, 26, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 809, 413, 414, 48, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 810, 413, 437, 2, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 811, 414, 415, 41, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 812, 414, 438, 24, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 813, 415, 416, 21, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 814, 415, 439, 20, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 815, 416, 417, 41, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 816, 416, 440, 45, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 817, 417, 418, 27, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 818, 417, 441, 10, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 819, 418, 419, 36, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 820, 418, 442, 22, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 821, 419, 420, 31, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 822, 419, 443, 29, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 823, 420, 421, 23, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 824, 420, 444, 46, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 825, 421, 422, 28, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 826, 421, 445, 3, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 827, 422, 423, 23, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 828, 422, 446, 12, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 829, 423, 424, 44, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 830, 423, 447, 22, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 831, 424, 425, 50, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 832, 424, 448, 17, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 833, 425, 426, 9, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 834, 425, 449, 18, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 835, 426, 427, 22, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 836, 426, 450, 43, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 837, 427, 428, 8, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 838, 427, 451, 38, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 839, 428, 429, 20, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 840, 428, 452, 28, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 841, 429, 430, 36, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 842, 429, 453, 11, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 843, 430, 431, 30, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 844, 430, 454, 21, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 845, 431, 455, 1, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 846, 432, 433, 7, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 847, 432, 456, 25, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 848, 433, 434, 27, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 849, 433, 457, 49, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 850, 434, 435, 1, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 851, 434, 458, 38, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 852, 435, 436, 38, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 853, 435, 459, 12, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 854, 436, 437, 2, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 855, 436, 460, 26, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 856, 437, 438, 13, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 857, 437, 461, 14, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 858, 438, 439, 11, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 859, 438, 462, 26, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 860, 439, 440, 42, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 861, 439, 463, 5, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 862, 440, 441, 32, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 863, 440, 464, 4, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 864, 441, 442, 24, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 865, 441, 465, 37, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 866, 442, 443, 22, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 867, 442, 466, 49, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 868, 443, 444, 45, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 869, 443, 467, 22, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 870, 444, 445, 14, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 871, 444, 468, 18, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 872, 445, 446, 41, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 873, 445, 469, 42, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 874, 446, 447, 17, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 875, 446, 470, 9, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 876, 447, 448, 2, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 877, 447, 471, 17, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 878, 448, 449, 50, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 879, 448, 472, 21, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 880, 449, 450, 4, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 881, 449, 473, 27, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 882, 450, 451, 30, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 883, 450, 474, 27, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 884, 451, 452, 18, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 885, 451, 475, 36, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 886, 452, 453, 35, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 887, 452, 476, 20, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 888, 453, 454, 38, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 889, 453, 477, 14, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 890, 454, 455, 18, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 891, 454, 478, 43, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 892, 455, 479, 42, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 893, 456, 457, 14, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 894, 456, 480, 39, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 895, 457, 458, 41, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 896, 457, 481, 36, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 897, 458, 459, 2, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 898, 458, 482, 15, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 899, 459, 460, 36, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 900, 459, 483, 26, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 901, 460, 461, 23, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 902, 460, 484, 27, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 903, 461, 462, 5, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 904, 461, 485, 50, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 905, 462, 463, 13, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 906, 462, 486, 35, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 907, 463, 464, 42, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 908, 463, 487, 14, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 909, 464, 465, 34, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 910, 464, 488, 28, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 911, 465, 466, 3, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 912, 465, 489, 43, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 913, 466, 467, 8, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 914, 466, 490, 40, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 915, 467, 468, 30, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 916, 467, 491, 16, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 917, 468, 469, 25, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 918, 468, 492, 7, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 919, 469, 470, 27, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 920, 469, 493, 41, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 921, 470, 471, 12, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 922, 470, 494, 42, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 923, 471, 472, 49, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 924, 471, 495, 38, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 925, 472, 473, 7, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 926, 472, 496, 15, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 927, 473, 474, 24, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 928, 473, 497, 3, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 929, 474, 475, 43, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 930, 474, 498, 13, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 931, 475, 476, 16, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 932, 475, 499, 28, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 933, 476, 477, 2, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 934, 476, 500, 42, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 935, 477, 478, 45, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 936, 477, 501, 13, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 937, 478, 479, 45, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 938, 478, 502, 9, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 939, 479, 503, 50, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 940, 480, 481, 44, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 941, 480, 504, 38, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 942, 481, 482, 40, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 943, 481, 505, 4, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 944, 482, 483, 26, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 945, 482, 506, 27, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 946, 483, 484, 7, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 947, 483, 507, 1, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 948, 484, 485, 5, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 949, 484, 508, 50, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 950, 485, 486, 23, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 951, 485, 509, 21, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 952, 486, 487, 20, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 953, 486, 510, 45, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 954, 487, 488, 13, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 955, 487, 511, 3, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 956, 488, 489, 26, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 957, 488, 512, 23, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 958, 489, 490, 39, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 959, 489, 513, 7, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 960, 490, 491, 26, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 961, 490, 514, 8, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 962, 491, 492, 19, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 963, 491, 515, 26, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 964, 492, 493, 7, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 965, 492, 516, 37, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 966, 493, 494, 10, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 967, 493, 517, 24, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 968, 494, 495, 24, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 969, 494, 518, 41, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 970, 495, 496, 18, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 971, 495, 519, 20, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 972, 496, 497, 35, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 973, 496, 520, 34, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 974, 497, 498, 43, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 975, 497, 521, 11, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 976, 498, 499, 26, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 977, 498, 522, 26, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 978, 499, 500, 39, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 979, 499, 523, 42, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 980, 500, 501, 18, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 981, 500, 524, 23, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 982, 501, 502, 3, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 983, 501, 525, 49, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 984, 502, 503, 4, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 985, 502, 526, 6, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 986, 503, 527, 40, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 987, 504, 505, 44, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 988, 504, 528, 10, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 989, 505, 506, 49, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 990, 505, 529, 41, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 991, 506, 507, 50, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 992, 506, 530, 31, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 993, 507, 508, 42, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 994, 507, 531, 42, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 995, 508, 509, 25, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 996, 508, 532, 18, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 997, 509, 510, 40, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 998, 509, 533, 39, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 999, 510, 511, 27, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1000, 510, 534, 11, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1001, 511, 512, 10, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1002, 511, 535, 9, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1003, 512, 513, 31, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1004, 512, 536, 30, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1005, 513, 514, 44, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1006, 513, 537, 3, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1007, 514, 515, 2, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1008, 514, 538, 47, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1009, 515, 516, 21, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1010, 515, 539, 46, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1011, 516, 517, 31, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1012, 516, 540, 17, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1013, 517, 518, 49, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1014, 517, 541, 14, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1015, 518, 519, 31, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1016, 518, 542, 45, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1017, 519, 520, 41, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1018, 519, 543, 6, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1019, 520, 521, 36, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1020, 520, 544, 22, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1021, 521, 522, 47, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1022, 521, 545, 35, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1023, 522, 523, 39, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1024, 522, 546, 39, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1025, 523, 524, 38, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1026, 523, 547, 35, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1027, 524, 525, 39, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1028, 524, 548, 40, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1029, 525, 526, 26, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1030, 525, 549, 4, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1031, 526, 527, 1, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1032, 526, 550, 7, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1033, 527, 551, 20, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1034, 528, 529, 45, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1035, 528, 552, 41, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1036, 529, 530, 20, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1037, 529, 553, 50, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1038, 530, 531, 21, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1039, 530, 554, 2, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1040, 531, 532, 20, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1041, 531, 555, 36, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1042, 532, 533, 45, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1043, 532, 556, 50, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1044, 533, 534, 42, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1045, 533, 557, 8, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1046, 534, 535, 7, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1047, 534, 558, 48, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1048, 535, 536, 29, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1049, 535, 559, 13, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1050, 536, 537, 1, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1051, 536, 560, 3, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1052, 537, 538, 4, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1053, 537, 561, 15, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1054, 538, 539, 42, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1055, 538, 562, 47, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1056, 539, 540, 17, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1057, 539, 563, 17, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1058, 540, 541, 29, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1059, 540, 564, 19, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1060, 541, 542, 17, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1061, 541, 565, 27, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1062, 542, 543, 16, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1063, 542, 566, 21, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1064, 543, 544, 22, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1065, 543, 567, 11, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1066, 544, 545, 42, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1067, 544, 568, 8, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1068, 545, 546, 8, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1069, 545, 569, 29, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1070, 546, 547, 27, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1071, 546, 570, 18, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1072, 547, 548, 37, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1073, 547, 571, 41, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1074, 548, 549, 46, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1075, 548, 572, 18, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1076, 549, 550, 2, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1077, 549, 573, 49, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1078, 550, 551, 26, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1079, 550, 574, 4, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1080, 551, 575, 22, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1081, 552, 553, 28, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1082, 553, 554, 6, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1083, 554, 555, 18, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1084, 555, 556, 9, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1085, 556, 557, 25, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1086, 557, 558, 48, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1087, 558, 559, 33, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1088, 559, 560, 33, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1089, 560, 561, 45, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1090, 561, 562, 43, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1091, 562, 563, 9, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1092, 563, 564, 37, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1093, 564, 565, 50, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1094, 565, 566, 20, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1095, 566, 567, 44, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1096, 567, 568, 46, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1097, 568, 569, 50, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1098, 569, 570, 49, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1099, 570, 571, 23, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1100, 571, 572, 49, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1101, 572, 573, 44, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1102, 573, 574, 26, NULL, NULL, NULL);
INSERT INTO public.roads VALUES (5, 1103, 574, 575, 19, NULL, NULL, NULL);
INSERT INTO public.runs VALUES (1, 1, 1, 1, 0, 1, 'done', 170, 3, 0, 0, 0, 0.00021276699953887146, NULL, '0.2.0', 0);
INSERT INTO public.runs VALUES (7, 1, 1, 1, 1, 2, 'done', 170, 3, 0, 0, 0, 9.059600142791169e-05, NULL, '0.2.0', 0);
INSERT INTO public.runs VALUES (2, 1, 1, 2, 0, 1, 'done', 110, 3, 0, 0, 30000, 0.00135737400069047, NULL, '0.2.0', 0);
INSERT INTO public.runs VALUES (3, 1, 1, 3, 0, 1, 'done', 100, 1, 0, 0, 10000, 0.01263258200015116, NULL, '0.2.0', 0);
INSERT INTO public.runs VALUES (4, 1, 1, 4, 0, 1, 'done', 100, 1, 0, 0, 500, 0.0005978110002615722, NULL, '0.2.0', 0);
INSERT INTO public.runs VALUES (5, 1, 1, 5, 0, 1, 'done', 90, 2, 0, 0, 20000, 0.001534629000161658, NULL, '0.2.0', 0);
INSERT INTO public.runs VALUES (6, 1, 1, 6, 0, 1, 'done', 90, 2, 0, 0, 256, 0.0008200919992304989, NULL, '0.2.0', 0);
INSERT INTO public.runs VALUES (25, 4, 2, 14, 1, 5, 'done', 11, 3, 0, 1, 0, 0.0007162780002545333, NULL, '0.2.0', 3);
INSERT INTO public.runs VALUES (9, 1, 1, 3, 1, 2, 'done', 100, 1, 0, 0, 10000, 0.0005513830001291353, NULL, '0.2.0', 0);
INSERT INTO public.runs VALUES (10, 1, 1, 4, 1, 2, 'done', 100, 1, 0, 0, 500, 0.0005854629998793826, NULL, '0.2.0', 0);
INSERT INTO public.runs VALUES (26, 4, 2, 15, 1, 5, 'failed', NULL, 0, 0, 0, 0, 0, 'planning failed: ValueError: no idea (in decide, line 39)', '0.2.0', NULL);
INSERT INTO public.runs VALUES (19, 4, 2, 15, 0, 4, 'failed', NULL, 0, 0, 0, 0, 0, 'planning failed: ValueError: no idea (in decide, line 39)', '0.2.0', NULL);
INSERT INTO public.runs VALUES (8, 1, 1, 2, 1, 2, 'done', 110, 3, 0, 0, 30000, 0.0013955320000604843, NULL, '0.2.0', 0);
INSERT INTO public.runs VALUES (11, 1, 1, 5, 1, 2, 'done', 90, 2, 0, 0, 20000, 0.0012519470001279842, NULL, '0.2.0', 0);
INSERT INTO public.runs VALUES (12, 1, 1, 6, 1, 2, 'done', 90, 2, 0, 0, 256, 0.0008396119992539752, NULL, '0.2.0', 0);
INSERT INTO public.runs VALUES (13, 4, 2, 9, 0, 4, 'done', 10.5, 2, 0, 0, 0, 0.0001837150002756971, NULL, '0.2.0', 3);
INSERT INTO public.runs VALUES (14, 4, 2, 10, 0, 4, 'done', 11, 3, 0, 1, 0, 0.00022568599979422288, NULL, '0.2.0', 3);
INSERT INTO public.runs VALUES (15, 4, 2, 11, 0, 4, 'done', 11, 3, 0, 1, 0, 0.00016003899963834556, NULL, '0.2.0', 3);
INSERT INTO public.runs VALUES (35, 7, 3, 18, 3, 9, 'done', 3, 2, 0, 0, 0, 0.0001825620001909556, NULL, '0.2.0', 2);
INSERT INTO public.runs VALUES (32, 7, 3, 19, 1, 7, 'done', 9, 1, 0, 0, 64, 0.00036260100023355335, NULL, '0.2.0', 3);
INSERT INTO public.runs VALUES (20, 4, 2, 9, 1, 5, 'done', 10.5, 2, 0, 0, 0, 8.607899962953525e-05, NULL, '0.2.0', 3);
INSERT INTO public.runs VALUES (21, 4, 2, 10, 1, 5, 'done', 11, 3, 0, 1, 0, 0.00017707399911159882, NULL, '0.2.0', 3);
INSERT INTO public.runs VALUES (22, 4, 2, 11, 1, 5, 'done', 11, 3, 0, 1, 0, 0.00040752800032350933, NULL, '0.2.0', 3);
INSERT INTO public.runs VALUES (16, 4, 2, 12, 0, 4, 'done', 11, 3, 0, 1, 50, 0.001592153999808943, NULL, '0.2.0', 3);
INSERT INTO public.runs VALUES (18, 4, 2, 14, 0, 4, 'done', 11, 3, 0, 1, 0, 0.000817849999293685, NULL, '0.2.0', 3);
INSERT INTO public.runs VALUES (23, 4, 2, 12, 1, 5, 'done', 11, 3, 0, 1, 50, 0.0011405620007280959, NULL, '0.2.0', 3);
INSERT INTO public.runs VALUES (24, 4, 2, 13, 1, 5, 'done', 13.25, 2, 0, 0, 0, 0.12205999099933251, NULL, '0.2.0', 3);
INSERT INTO public.runs VALUES (17, 4, 2, 13, 0, 4, 'done', 13.25, 2, 0, 0, 0, 0.09788901100000658, NULL, '0.2.0', 3);
INSERT INTO public.runs VALUES (27, 5, 2, 16, 0, NULL, 'running', NULL, 1, 0, 0, 0, 9.798700011742767e-05, NULL, '0.2.0', NULL);
INSERT INTO public.runs VALUES (28, 6, 2, 17, 0, NULL, 'stranded', 0, 0, 0, 0, 0, 0, NULL, '0.2.0', NULL);
INSERT INTO public.runs VALUES (29, 7, 3, 18, 0, 6, 'gave_up', 22, 2, 0, 0, 0, 8.334399899467826e-05, NULL, '0.2.0', NULL);
INSERT INTO public.runs VALUES (36, 7, 3, 19, 3, 9, 'done', 9, 1, 0, 0, 64, 0.0005945869997958653, NULL, '0.2.0', 3);
INSERT INTO public.runs VALUES (31, 7, 3, 18, 1, 7, 'done', 5, 2, 0, 0, 0, 0.00015923700084385928, NULL, '0.2.0', 3);
INSERT INTO public.runs VALUES (33, 7, 3, 18, 2, 8, 'done', 5, 2, 0, 0, 0, 0.00016752899955463363, NULL, '0.2.0', 3);
INSERT INTO public.runs VALUES (37, 7, 3, 18, 4, 10, 'done', 3, 2, 0, 0, 0, 0.00016211100046348292, NULL, '0.2.0', 2);
INSERT INTO public.runs VALUES (39, 7, 3, 18, 5, 11, 'done', 5, 2, 0, 0, 0, 6.965400007175049e-05, NULL, '0.2.0', 3);
INSERT INTO public.runs VALUES (30, 7, 3, 19, 0, 6, 'done', 9, 1, 0, 0, 64, 0.0007213260005300981, NULL, '0.2.0', 3);
INSERT INTO public.runs VALUES (34, 7, 3, 19, 2, 8, 'done', 5, 2, 0, 0, 128, 0.0009742740003275685, NULL, '0.2.0', 3);
INSERT INTO public.runs VALUES (38, 7, 3, 19, 4, 10, 'done', 3, 2, 0, 0, 128, 0.0006957579998925212, NULL, '0.2.0', 2);
INSERT INTO public.runs VALUES (40, 7, 3, 19, 5, 11, 'done', 9, 1, 0, 0, 64, 0.0004919339999105432, NULL, '0.2.0', 3);
INSERT INTO public.runs VALUES (41, 8, 4, 20, 0, 12, 'done', 2, 2, 0, 0, 0, 8.334399899467826e-05, NULL, '0.2.0', 2);
INSERT INTO public.runs VALUES (42, 8, 4, 20, 1, 13, 'done', 4, 3, 0, 0, 0, 0.00013221800054452615, NULL, '0.2.0', 2);
INSERT INTO public.runs VALUES (43, 8, 4, 20, 2, 14, 'gave_up', 11, 3, 0, 0, 0, 0.00011759499921026872, NULL, '0.2.0', NULL);
INSERT INTO public.runs VALUES (44, 8, 4, 20, 3, 15, 'gave_up', 12, 3, 0, 0, 0, 0.00011222600096516544, NULL, '0.2.0', NULL);
INSERT INTO public.runs VALUES (45, 8, 4, 20, 4, 16, 'done', 2, 2, 0, 0, 0, 0.0001156130001618294, NULL, '0.2.0', 2);
INSERT INTO public.runs VALUES (46, 8, 4, 20, 5, 17, 'done', 4, 3, 0, 0, 0, 0.00014535599984810688, NULL, '0.2.0', 2);
INSERT INTO public.runs VALUES (47, 9, 2, 21, 0, NULL, 'done', 13.75, 4, 0, 0, 0, 0.00020156099981250009, NULL, '0.2.0', 1);
INSERT INTO public.runs VALUES (49, 10, 4, 22, 1, 19, 'done', 4, 3, 0, 0, 384, 0.028401151000252867, NULL, '0.2.0', 2);
INSERT INTO public.runs VALUES (48, 10, 4, 22, 0, 18, 'done', 2, 2, 0, 0, 256, 0.0025747499994395184, NULL, '0.2.0', 2);
INSERT INTO public.runs VALUES (50, 11, 3, 23, 0, NULL, 'running', NULL, 1, 0, 0, 256, 0.0007156869996833848, NULL, '0.2.0', NULL);
INSERT INTO public.runs VALUES (51, 12, 5, 24, 0, 20, 'done', 668, 12, 0, 0, 0, 0.001153241999418242, NULL, '0.2.0', 575);
INSERT INTO public.scenarios VALUES (1, 0, 0, 'minor', 0.4, '\x0000000001000000', '\x000000000000d03f000000000000e03f');
INSERT INTO public.scenarios VALUES (1, 0, 1, 'major', 0.3, '\x00000000010000000300000005000000', '\x000000000000e03f000000000000f03f000000000000f03f000000000000e03f');
INSERT INTO public.scenarios VALUES (1, 0, 2, 'unheard of', 0, '\x04000000', '\x000000000000f03f');
INSERT INTO public.scenarios VALUES (1, 1, 0, 'calm', 0.75, '\x', '\x');
INSERT INTO public.scenarios VALUES (1, 1, 1, 'gale', 0.25, '\x02000000', '\x000000000000f03f');
INSERT INTO public.trip_changes VALUES (47, 2, 0, 'undid', NULL, NULL, 1);
INSERT INTO public.trip_changes VALUES (47, 3, 0, 'stopped', NULL, 2, 0);
INSERT INTO public.trip_changes VALUES (47, 3, 1, 'new_goal', NULL, 1, NULL);
INSERT INTO public.trip_changes VALUES (47, 3, 2, 'closed', 2, NULL, NULL);
INSERT INTO public.trip_changes VALUES (47, 5, 0, 'arrived', NULL, NULL, NULL);
INSERT INTO public.weathers VALUES (1, 1, 1, 0, 70, '\x000000000001010000000001', 1, 0, NULL);
INSERT INTO public.weathers VALUES (2, 1, 1, 1, 70, '\x000000000001000000000001', 1, 0, NULL);
INSERT INTO public.weathers VALUES (4, 4, 2, 0, 10.5, '\x0000000001', 1, 0, NULL);
INSERT INTO public.weathers VALUES (5, 4, 2, 1, 10.5, '\x0000000001', 1, 0, NULL);
INSERT INTO public.weathers VALUES (6, 7, 3, 0, 9, '\x00010100', 1, 0, NULL);
INSERT INTO public.weathers VALUES (7, 7, 3, 1, 5, '\x00010000', 1, 0, NULL);
INSERT INTO public.weathers VALUES (8, 7, 3, 2, 5, '\x00010001', 1, 0, NULL);
INSERT INTO public.weathers VALUES (9, 7, 3, 3, 3, '\x00000100', 1, 0, NULL);
INSERT INTO public.weathers VALUES (10, 7, 3, 4, 3, '\x00000101', 1, 0, NULL);
INSERT INTO public.weathers VALUES (11, 7, 3, 5, 5, '\x00010000', 1, 0, NULL);
INSERT INTO public.weathers VALUES (12, 8, 4, 0, 2, '\x000001000000', 1, 2, NULL);
INSERT INTO public.weathers VALUES (13, 8, 4, 1, 4, '\x000100000000', 1, 2, NULL);
INSERT INTO public.weathers VALUES (14, 8, 4, 2, 8, '\x010100010000', 1, 2, NULL);
INSERT INTO public.weathers VALUES (15, 8, 4, 3, 8, '\x000100010001', 1, 2, NULL);
INSERT INTO public.weathers VALUES (16, 8, 4, 4, 2, '\x000000000000', 1, 1, NULL);
INSERT INTO public.weathers VALUES (17, 8, 4, 5, 4, '\x000100000000', 1, 2, NULL);
INSERT INTO public.weathers VALUES (18, 10, 4, 0, 2, '\x000001000000', 1, 2, NULL);
INSERT INTO public.weathers VALUES (19, 10, 4, 1, 4, '\x000100000000', 1, 2, NULL);
INSERT INTO public.weathers VALUES (20, 12, 5, 0, 657, '\x000000000000000000000000000000000000400000000000000100000000000400000800001000000000004000000000000001000002000000000000000010000020000000000000000000010000000000000000000000000000000000400000000000000000000200000000000000001000002000000000000000000000000000000000000000000000', 1, 0, 1104);
SELECT pg_catalog.setval('public.batches_id_seq', 25, true);
SELECT pg_catalog.setval('public.experiments_id_seq', 12, true);
SELECT pg_catalog.setval('public.hazard_sets_id_seq', 1, true);
SELECT pg_catalog.setval('public.instances_id_seq', 5, true);
SELECT pg_catalog.setval('public.layouts_id_seq', 5, true);
SELECT pg_catalog.setval('public.networks_id_seq', 5, true);
SELECT pg_catalog.setval('public.policies_id_seq', 24, true);
SELECT pg_catalog.setval('public.runs_id_seq', 51, true);
SELECT pg_catalog.setval('public.weathers_id_seq', 20, true);
ALTER TABLE ONLY public.batches
    ADD CONSTRAINT batches_claim_token_key UNIQUE (claim_token);
ALTER TABLE ONLY public.batches
    ADD CONSTRAINT batches_pk PRIMARY KEY (id);
ALTER TABLE ONLY public.candidates
    ADD CONSTRAINT candidates_pk PRIMARY KEY (run_id, step, ordinal);
ALTER TABLE ONLY public.chances
    ADD CONSTRAINT chances_pk PRIMARY KEY (network_id, road);
ALTER TABLE ONLY public.ctpd_version
    ADD CONSTRAINT ctpd_version_pkc PRIMARY KEY (version_num);
ALTER TABLE ONLY public.daemons
    ADD CONSTRAINT daemons_pk PRIMARY KEY (name);
ALTER TABLE ONLY public.decisions
    ADD CONSTRAINT decisions_pk PRIMARY KEY (run_id, step);
ALTER TABLE ONLY public.drawn_scenarios
    ADD CONSTRAINT drawn_scenarios_pk PRIMARY KEY (weather_id, hazard);
ALTER TABLE ONLY public.experiment_instances
    ADD CONSTRAINT experiment_instances_pk PRIMARY KEY (experiment_id, ordinal);
ALTER TABLE ONLY public.experiments
    ADD CONSTRAINT experiments_pk PRIMARY KEY (id);
ALTER TABLE ONLY public.exposed_roads
    ADD CONSTRAINT exposed_roads_pk PRIMARY KEY (hazard_set_id, road);
ALTER TABLE ONLY public.goals
    ADD CONSTRAINT goals_pk PRIMARY KEY (instance_id, ordinal);
ALTER TABLE ONLY public.hazard_sets
    ADD CONSTRAINT hazard_sets_content_hash_key UNIQUE (content_hash);
ALTER TABLE ONLY public.hazard_sets
    ADD CONSTRAINT hazard_sets_pk PRIMARY KEY (id);
ALTER TABLE ONLY public.hazards
    ADD CONSTRAINT hazards_pk PRIMARY KEY (hazard_set_id, hazard);
ALTER TABLE ONLY public.instances
    ADD CONSTRAINT instances_content_hash_key UNIQUE (content_hash);
ALTER TABLE ONLY public.instances
    ADD CONSTRAINT instances_name_key UNIQUE (name);
ALTER TABLE ONLY public.instances
    ADD CONSTRAINT instances_pk PRIMARY KEY (id);
ALTER TABLE ONLY public.layouts
    ADD CONSTRAINT layouts_pk PRIMARY KEY (id);
ALTER TABLE ONLY public.locations
    ADD CONSTRAINT locations_pk PRIMARY KEY (layout_id, location);
ALTER TABLE ONLY public.moves
    ADD CONSTRAINT moves_pk PRIMARY KEY (run_id, step, leg);
ALTER TABLE ONLY public.networks
    ADD CONSTRAINT networks_pk PRIMARY KEY (id);
ALTER TABLE ONLY public.observations
    ADD CONSTRAINT observations_pk PRIMARY KEY (run_id, step, road);
ALTER TABLE ONLY public.policies
    ADD CONSTRAINT policies_experiment_id_ordinal_key UNIQUE (experiment_id, ordinal);
ALTER TABLE ONLY public.policies
    ADD CONSTRAINT policies_pk PRIMARY KEY (id);
ALTER TABLE ONLY public.preparations
    ADD CONSTRAINT preparations_pk PRIMARY KEY (instance_id, recipe);
ALTER TABLE ONLY public.roads
    ADD CONSTRAINT roads_pk PRIMARY KEY (layout_id, road);
ALTER TABLE ONLY public.runs
    ADD CONSTRAINT runs_pk PRIMARY KEY (id);
ALTER TABLE ONLY public.runs
    ADD CONSTRAINT runs_policy_id_instance_id_run_index_key UNIQUE (policy_id, instance_id, run_index);
ALTER TABLE ONLY public.scenarios
    ADD CONSTRAINT scenarios_pk PRIMARY KEY (hazard_set_id, hazard, scenario);
ALTER TABLE ONLY public.trip_changes
    ADD CONSTRAINT trip_changes_pk PRIMARY KEY (run_id, step, ordinal);
ALTER TABLE ONLY public.weathers
    ADD CONSTRAINT weathers_experiment_id_instance_id_run_index_key UNIQUE (experiment_id, instance_id, run_index);
ALTER TABLE ONLY public.weathers
    ADD CONSTRAINT weathers_pk PRIMARY KEY (id);
CREATE INDEX batches_by_experiment ON public.batches USING btree (experiment_id);
CREATE INDEX batches_by_status ON public.batches USING btree (status, experiment_id, id);
CREATE INDEX layouts_by_content ON public.layouts USING btree (content_hash);
CREATE INDEX networks_by_content ON public.networks USING btree (layout_id, blockage_hash);
CREATE INDEX runs_by_status ON public.runs USING btree (experiment_id, status);
CREATE INDEX runs_by_weather ON public.runs USING btree (weather_id);
ALTER TABLE ONLY public.batches
    ADD CONSTRAINT batches_experiment_id_fk FOREIGN KEY (experiment_id) REFERENCES public.experiments(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.batches
    ADD CONSTRAINT batches_instance_id_fk FOREIGN KEY (instance_id) REFERENCES public.instances(id);
ALTER TABLE ONLY public.candidates
    ADD CONSTRAINT candidates_run_id_fk FOREIGN KEY (run_id) REFERENCES public.runs(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.chances
    ADD CONSTRAINT chances_network_id_fk FOREIGN KEY (network_id) REFERENCES public.networks(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.decisions
    ADD CONSTRAINT decisions_run_id_fk FOREIGN KEY (run_id) REFERENCES public.runs(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.drawn_scenarios
    ADD CONSTRAINT drawn_scenarios_weather_id_fk FOREIGN KEY (weather_id) REFERENCES public.weathers(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.experiment_instances
    ADD CONSTRAINT experiment_instances_experiment_id_fk FOREIGN KEY (experiment_id) REFERENCES public.experiments(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.experiment_instances
    ADD CONSTRAINT experiment_instances_instance_id_fk FOREIGN KEY (instance_id) REFERENCES public.instances(id);
ALTER TABLE ONLY public.exposed_roads
    ADD CONSTRAINT exposed_roads_hazard_set_id_fk FOREIGN KEY (hazard_set_id) REFERENCES public.hazard_sets(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.goals
    ADD CONSTRAINT goals_instance_id_fk FOREIGN KEY (instance_id) REFERENCES public.instances(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.hazards
    ADD CONSTRAINT hazards_hazard_set_id_fk FOREIGN KEY (hazard_set_id) REFERENCES public.hazard_sets(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.instances
    ADD CONSTRAINT instances_network_id_fk FOREIGN KEY (network_id) REFERENCES public.networks(id);
ALTER TABLE ONLY public.locations
    ADD CONSTRAINT locations_layout_id_fk FOREIGN KEY (layout_id) REFERENCES public.layouts(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.moves
    ADD CONSTRAINT moves_run_id_fk FOREIGN KEY (run_id) REFERENCES public.runs(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.networks
    ADD CONSTRAINT networks_hazard_set_id_fk FOREIGN KEY (hazard_set_id) REFERENCES public.hazard_sets(id);
ALTER TABLE ONLY public.networks
    ADD CONSTRAINT networks_layout_id_fk FOREIGN KEY (layout_id) REFERENCES public.layouts(id);
ALTER TABLE ONLY public.observations
    ADD CONSTRAINT observations_run_id_fk FOREIGN KEY (run_id) REFERENCES public.runs(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.policies
    ADD CONSTRAINT policies_experiment_id_fk FOREIGN KEY (experiment_id) REFERENCES public.experiments(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.preparations
    ADD CONSTRAINT preparations_instance_id_fk FOREIGN KEY (instance_id) REFERENCES public.instances(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.roads
    ADD CONSTRAINT roads_layout_id_fk FOREIGN KEY (layout_id) REFERENCES public.layouts(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.runs
    ADD CONSTRAINT runs_experiment_id_fk FOREIGN KEY (experiment_id) REFERENCES public.experiments(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.runs
    ADD CONSTRAINT runs_instance_id_fk FOREIGN KEY (instance_id) REFERENCES public.instances(id);
ALTER TABLE ONLY public.runs
    ADD CONSTRAINT runs_policy_id_fk FOREIGN KEY (policy_id) REFERENCES public.policies(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.runs
    ADD CONSTRAINT runs_weather_id_fk FOREIGN KEY (weather_id) REFERENCES public.weathers(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.scenarios
    ADD CONSTRAINT scenarios_hazard_set_id_fk FOREIGN KEY (hazard_set_id) REFERENCES public.hazard_sets(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.trip_changes
    ADD CONSTRAINT trip_changes_run_id_fk FOREIGN KEY (run_id) REFERENCES public.runs(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.weathers
    ADD CONSTRAINT weathers_experiment_id_fk FOREIGN KEY (experiment_id) REFERENCES public.experiments(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.weathers
    ADD CONSTRAINT weathers_instance_id_fk FOREIGN KEY (instance_id) REFERENCES public.instances(id);
