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
INSERT INTO public.batches VALUES (14, 7, 3, 5, 6, 'done', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (1, 1, 1, 0, 1, 'done', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (2, 1, 1, 1, 2, 'done', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (4, 3, 1, 0, 1, 'open', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (3, 2, 1, 0, 1, 'stopped', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (10, 7, 3, 1, 2, 'done', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (12, 7, 3, 3, 4, 'done', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (6, 4, 2, 1, 2, 'done', 1, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (5, 4, 2, 0, 1, 'done', 1, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (7, 5, 2, 0, 1, 'open', 1, '2807da2b952e15b9ddd5f444', NULL, 0, NULL);
INSERT INTO public.batches VALUES (8, 6, 2, 0, 1, 'done', 1, '597a8607ff3a1a34e2ef2c00', NULL, 0, NULL);
INSERT INTO public.batches VALUES (15, 8, 4, 0, 1, 'done', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (16, 8, 4, 1, 2, 'done', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (9, 7, 3, 0, 1, 'done', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (11, 7, 3, 2, 3, 'done', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (13, 7, 3, 4, 5, 'done', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (17, 8, 4, 2, 3, 'done', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (18, 8, 4, 3, 4, 'done', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (19, 8, 4, 4, 5, 'done', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (20, 8, 4, 5, 6, 'done', 0, NULL, NULL, 0, NULL);
INSERT INTO public.batches VALUES (21, 9, 2, 0, 1, 'done', 1, '407edcd0c13b8e56f2568dc1', NULL, 0, NULL);
INSERT INTO public.candidates VALUES (1, 0, 0, 0, NULL, 100, 100, 0, 0);
INSERT INTO public.candidates VALUES (1, 0, 1, 2, NULL, 10, 70, 0, 0);
INSERT INTO public.candidates VALUES (1, 0, 2, 6, NULL, 20, 60, 0, 1);
INSERT INTO public.candidates VALUES (1, 1, 0, 0, NULL, 70, 70, 0, 0);
INSERT INTO public.candidates VALUES (1, 1, 1, 2, NULL, 30, 90, 0, 0);
INSERT INTO public.candidates VALUES (1, 1, 2, 7, NULL, 40, 40, 0, 1);
INSERT INTO public.candidates VALUES (2, 0, 0, 0, NULL, 100, 100, 10000, 0);
INSERT INTO public.candidates VALUES (2, 0, 1, 2, NULL, 10, 75.024, 10000, 1);
INSERT INTO public.candidates VALUES (2, 0, 2, 6, NULL, 20, 89.996, 10000, 0);
INSERT INTO public.candidates VALUES (1, 2, 0, 0, NULL, 110, 110, 0, 1);
INSERT INTO public.candidates VALUES (1, 2, 1, 2, NULL, 70, 130, 0, 0);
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
INSERT INTO public.candidates VALUES (5, 1, 0, 0, NULL, 70, 70, 9991, 1);
INSERT INTO public.candidates VALUES (5, 1, 1, 2, NULL, 30, NULL, 0, 0);
INSERT INTO public.candidates VALUES (5, 1, 2, 7, NULL, 40, 150, 9, 0);
INSERT INTO public.candidates VALUES (6, 1, 0, 0, NULL, 70, 70, 128, 1);
INSERT INTO public.candidates VALUES (6, 1, 1, 2, NULL, 30, 130.00000163912773, 32, 0);
INSERT INTO public.candidates VALUES (6, 1, 2, 7, NULL, 40, 144.99000273502517, 32, 0);
INSERT INTO public.candidates VALUES (2, 2, 0, 0, NULL, 70, 70, 10000, 1);
INSERT INTO public.candidates VALUES (2, 2, 1, 7, NULL, 40, 149.989, 10000, 0);
INSERT INTO public.candidates VALUES (2, 2, 2, 3, NULL, 90, 155.125, 10000, 0);
INSERT INTO public.candidates VALUES (2, 2, 3, 4, NULL, 90, 155.281, 10000, 0);
INSERT INTO public.candidates VALUES (2, 2, 4, 5, NULL, 90, 154.65699999999998, 10000, 0);
INSERT INTO public.candidates VALUES (7, 0, 0, 0, NULL, 100, 100, 0, 0);
INSERT INTO public.candidates VALUES (7, 0, 1, 2, NULL, 10, 70, 0, 0);
INSERT INTO public.candidates VALUES (7, 0, 2, 6, NULL, 20, 60, 0, 1);
INSERT INTO public.candidates VALUES (7, 1, 0, 0, NULL, 70, 70, 0, 0);
INSERT INTO public.candidates VALUES (7, 1, 1, 2, NULL, 30, 90, 0, 0);
INSERT INTO public.candidates VALUES (7, 1, 2, 7, NULL, 40, 40, 0, 1);
INSERT INTO public.candidates VALUES (7, 2, 0, 0, NULL, 110, 110, 0, 1);
INSERT INTO public.candidates VALUES (7, 2, 1, 2, NULL, 70, 130, 0, 0);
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
INSERT INTO public.candidates VALUES (13, 0, 0, 0, NULL, 9, 10.5, 0, 1);
INSERT INTO public.candidates VALUES (13, 0, 1, 1, NULL, 10, 13.25, 0, 0);
INSERT INTO public.candidates VALUES (14, 0, 0, 0, NULL, 9, NULL, 0, 0);
INSERT INTO public.candidates VALUES (14, 0, 1, 1, NULL, 10, NULL, 0, 0);
INSERT INTO public.candidates VALUES (14, 0, 2, 2, 1, 0, NULL, 0, 1);
INSERT INTO public.candidates VALUES (15, 0, 0, 0, NULL, 9, 19.95, 0, 0);
INSERT INTO public.candidates VALUES (15, 0, 1, 1, NULL, 10, NULL, 0, 0);
INSERT INTO public.candidates VALUES (15, 0, 2, 2, 1, 0, 12.649999999999999, 0, 1);
INSERT INTO public.candidates VALUES (20, 0, 0, 0, NULL, 9, 10.5, 0, 1);
INSERT INTO public.candidates VALUES (20, 0, 1, 1, NULL, 10, 13.25, 0, 0);
INSERT INTO public.candidates VALUES (13, 1, 0, 3, NULL, 1.5, 1.5, 0, 1);
INSERT INTO public.candidates VALUES (13, 1, 1, 1, NULL, 19, 22.25, 0, 0);
INSERT INTO public.candidates VALUES (14, 1, 0, 0, NULL, 9, 10.5, 0, 1);
INSERT INTO public.candidates VALUES (14, 1, 1, 1, NULL, 10, 13.25, 0, 0);
INSERT INTO public.candidates VALUES (15, 1, 0, 0, NULL, 9, 10.5, 0, 1);
INSERT INTO public.candidates VALUES (15, 1, 1, 1, NULL, 10, 13.25, 0, 0);
INSERT INTO public.candidates VALUES (14, 2, 0, 3, NULL, 1.5, 1.5, 0, 1);
INSERT INTO public.candidates VALUES (14, 2, 1, 1, NULL, 19, 22.25, 0, 0);
INSERT INTO public.candidates VALUES (15, 2, 0, 3, NULL, 1.5, 1.5, 0, 1);
INSERT INTO public.candidates VALUES (15, 2, 1, 1, NULL, 19, 22.25, 0, 0);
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
INSERT INTO public.candidates VALUES (17, 0, 0, 0, NULL, 9, NULL, 0, 0);
INSERT INTO public.candidates VALUES (17, 0, 1, 1, NULL, 10, 14.5, 0, 1);
INSERT INTO public.candidates VALUES (23, 0, 0, 0, NULL, 9, 21.44047619047619, 42, 0);
INSERT INTO public.candidates VALUES (23, 0, 1, 1, NULL, 10, NULL, 0, 0);
INSERT INTO public.candidates VALUES (23, 0, 2, 2, 1, 0, 14.06904761904762, 42, 1);
INSERT INTO public.candidates VALUES (24, 0, 0, 0, NULL, 9, NULL, 0, 0);
INSERT INTO public.candidates VALUES (24, 0, 1, 1, NULL, 10, 14.5, 0, 1);
INSERT INTO public.candidates VALUES (25, 0, 0, 0, NULL, 9, 13.00000012665987, 0, 0);
INSERT INTO public.candidates VALUES (25, 0, 1, 1, NULL, 10, 14.499999966472387, 0, 0);
INSERT INTO public.candidates VALUES (25, 0, 2, 2, 1, 0, 4.842857468128205, 0, 1);
INSERT INTO public.candidates VALUES (17, 1, 0, 3, NULL, 3.25, 3.25, 0, 1);
INSERT INTO public.candidates VALUES (17, 1, 1, 0, NULL, 19, NULL, 0, 0);
INSERT INTO public.candidates VALUES (23, 1, 0, 0, NULL, 9, 10.5, 0, 1);
INSERT INTO public.candidates VALUES (23, 1, 1, 1, NULL, 10, 13.25, 0, 0);
INSERT INTO public.candidates VALUES (25, 1, 0, 0, NULL, 9, 10.500000014901161, 0, 1);
INSERT INTO public.candidates VALUES (25, 1, 1, 1, NULL, 10, 14.499999966472387, 0, 0);
INSERT INTO public.candidates VALUES (24, 1, 0, 3, NULL, 3.25, 3.25, 0, 1);
INSERT INTO public.candidates VALUES (24, 1, 1, 0, NULL, 19, NULL, 0, 0);
INSERT INTO public.candidates VALUES (23, 2, 0, 3, NULL, 1.5, 1.5, 0, 1);
INSERT INTO public.candidates VALUES (23, 2, 1, 1, NULL, 19, 22.25, 0, 0);
INSERT INTO public.candidates VALUES (25, 2, 0, 3, NULL, 1.5, 1.5, 0, 1);
INSERT INTO public.candidates VALUES (25, 2, 1, 1, NULL, 19, 23.499999966472387, 0, 0);
INSERT INTO public.candidates VALUES (16, 0, 0, 0, NULL, 9, 22.73780487804878, 41, 0);
INSERT INTO public.candidates VALUES (16, 0, 1, 1, NULL, 10, NULL, 0, 0);
INSERT INTO public.candidates VALUES (16, 0, 2, 2, 1, 0, 15.13048780487805, 41, 1);
INSERT INTO public.candidates VALUES (18, 0, 0, 0, NULL, 9, 13.00000012665987, 0, 0);
INSERT INTO public.candidates VALUES (18, 0, 1, 1, NULL, 10, 14.499999966472387, 0, 0);
INSERT INTO public.candidates VALUES (18, 0, 2, 2, 1, 0, 4.842857468128205, 0, 1);
INSERT INTO public.candidates VALUES (16, 1, 0, 0, NULL, 9, 10.5, 0, 1);
INSERT INTO public.candidates VALUES (16, 1, 1, 1, NULL, 10, 13.25, 0, 0);
INSERT INTO public.candidates VALUES (16, 2, 0, 3, NULL, 1.5, 1.5, 0, 1);
INSERT INTO public.candidates VALUES (16, 2, 1, 1, NULL, 19, 22.25, 0, 0);
INSERT INTO public.candidates VALUES (18, 1, 0, 0, NULL, 9, 10.500000014901161, 0, 1);
INSERT INTO public.candidates VALUES (18, 1, 1, 1, NULL, 10, 14.499999966472387, 0, 0);
INSERT INTO public.candidates VALUES (18, 2, 0, 3, NULL, 1.5, 1.5, 0, 1);
INSERT INTO public.candidates VALUES (18, 2, 1, 1, NULL, 19, 23.499999966472387, 0, 0);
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
INSERT INTO public.ctpd_version VALUES ('0002');
INSERT INTO public.decisions VALUES (1, 0, 1, 6, NULL, 20, 60, 0, 0.00013722700168727897, 'planned', 0);
INSERT INTO public.decisions VALUES (1, 1, 6, 7, NULL, 40, 40, 0, 0.00016514000162715092, 'planned', 0);
INSERT INTO public.decisions VALUES (2, 0, 1, 2, NULL, 10, 75.024, 10000, 0.0010631940021994524, 'planned', 0);
INSERT INTO public.decisions VALUES (1, 2, 7, 0, NULL, 110, 110, 0, 0.00010246199963148683, 'planned', 0);
INSERT INTO public.decisions VALUES (3, 0, 1, 0, NULL, 100, 100, 10000, 0.001143364999734331, 'planned', 0);
INSERT INTO public.decisions VALUES (4, 0, 1, 0, NULL, 100, 100, 500, 0.0039305229984165635, 'planned', 0);
INSERT INTO public.decisions VALUES (5, 0, 1, 6, NULL, 20, 90.1240744446668, 10000, 0.0016038479989219923, 'planned', 0);
INSERT INTO public.decisions VALUES (6, 0, 1, 6, NULL, 20, 89.9999988079071, 128, 0.0005535890013561584, 'planned', 0);
INSERT INTO public.decisions VALUES (2, 1, 2, 6, NULL, 30, 99.996, 10000, 0.0006973080016905442, 'planned', 0);
INSERT INTO public.decisions VALUES (5, 1, 6, 0, NULL, 70, 70, 10000, 0.0011007850007445086, 'planned', 0);
INSERT INTO public.decisions VALUES (6, 1, 6, 0, NULL, 70, 70, 128, 0.0003407889998925384, 'planned', 0);
INSERT INTO public.decisions VALUES (2, 2, 6, 0, NULL, 70, 70, 10000, 0.0010075389982375782, 'planned', 0);
INSERT INTO public.decisions VALUES (7, 0, 1, 6, NULL, 20, 60, 0, 0.00018427499890094623, 'planned', 0);
INSERT INTO public.decisions VALUES (7, 1, 6, 7, NULL, 40, 40, 0, 0.00014764699881197885, 'planned', 0);
INSERT INTO public.decisions VALUES (7, 2, 7, 0, NULL, 110, 110, 0, 0.00016190399765037, 'planned', 0);
INSERT INTO public.decisions VALUES (8, 0, 1, 2, NULL, 10, 74.764, 10000, 0.0006813280015194323, 'planned', 0);
INSERT INTO public.decisions VALUES (9, 0, 1, 0, NULL, 100, 100, 10000, 0.0007083090022206306, 'planned', 0);
INSERT INTO public.decisions VALUES (10, 0, 1, 0, NULL, 100, 100, 500, 0.0005803980020573363, 'planned', 0);
INSERT INTO public.decisions VALUES (12, 0, 1, 6, NULL, 20, 89.9999988079071, 128, 0.0005569139975705184, 'planned', 0);
INSERT INTO public.decisions VALUES (11, 0, 1, 6, NULL, 20, 90.102071450015, 10000, 0.018163662000006298, 'planned', 0);
INSERT INTO public.decisions VALUES (8, 1, 2, 6, NULL, 30, 99.999, 10000, 0.0010930009993899148, 'planned', 0);
INSERT INTO public.decisions VALUES (12, 1, 6, 0, NULL, 70, 70, 128, 0.00043845300024258904, 'planned', 0);
INSERT INTO public.decisions VALUES (11, 1, 6, 0, NULL, 70, 70, 10000, 0.006539066998811904, 'planned', 0);
INSERT INTO public.decisions VALUES (8, 2, 6, 0, NULL, 70, 70, 10000, 0.0011661079988698475, 'planned', 0);
INSERT INTO public.decisions VALUES (13, 0, 2, 0, NULL, 9, 10.5, 0, 0.0001174099998024758, 'planned', 0);
INSERT INTO public.decisions VALUES (14, 0, 2, 2, 1, 0, NULL, 0, 0.00021475299945450388, 'planned', 0);
INSERT INTO public.decisions VALUES (15, 0, 2, 2, 1, 0, 12.649999999999999, 0, 0.0003333649983687792, 'planned', 0);
INSERT INTO public.decisions VALUES (20, 0, 2, 0, NULL, 9, 10.5, 0, 7.077299960656092e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (13, 1, 0, 3, NULL, 1.5, 1.5, 0, 5.519400292541832e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (14, 1, 2, 0, NULL, 9, 10.5, 0, 7.035199814708903e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (15, 1, 2, 0, NULL, 9, 10.5, 0, 0.00010536800255067647, 'planned', 0);
INSERT INTO public.decisions VALUES (14, 2, 0, 3, NULL, 1.5, 1.5, 0, 0.00011340299897710793, 'planned', 0);
INSERT INTO public.decisions VALUES (15, 2, 0, 3, NULL, 1.5, 1.5, 0, 7.439899854944088e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (20, 1, 0, 3, NULL, 1.5, 1.5, 0, 0.00018841299970517866, 'planned', 0);
INSERT INTO public.decisions VALUES (21, 0, 2, 2, 1, 0, NULL, 0, 0.00022647500009043142, 'planned', 0);
INSERT INTO public.decisions VALUES (22, 0, 2, 2, 1, 0, 12.649999999999999, 0, 0.00016345699987141415, 'planned', 0);
INSERT INTO public.decisions VALUES (22, 1, 2, 0, NULL, 9, 10.5, 0, 9.548999878461473e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (21, 1, 2, 0, NULL, 9, 10.5, 0, 7.672300125705078e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (22, 2, 0, 3, NULL, 1.5, 1.5, 0, 6.674499672953971e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (21, 2, 0, 3, NULL, 1.5, 1.5, 0, 7.938899943837896e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (17, 0, 2, 1, NULL, 10, 14.5, 0, 0.5627051859992207, 'planned', 0);
INSERT INTO public.decisions VALUES (23, 0, 2, 2, 1, 0, 14.06904761904762, 50, 0.001787532997695962, 'planned', 0);
INSERT INTO public.decisions VALUES (24, 0, 2, 1, NULL, 10, 14.5, 0, 0.00032289499722537585, 'planned', 0);
INSERT INTO public.decisions VALUES (25, 0, 2, 2, 1, 0, 4.842857468128205, 0, 0.0003408189986657817, 'planned', 0);
INSERT INTO public.decisions VALUES (17, 1, 1, 3, NULL, 3.25, 3.25, 0, 0.00032895700132939965, 'planned', 0);
INSERT INTO public.decisions VALUES (23, 1, 2, 0, NULL, 9, 10.5, 0, 0.00023305799913941883, 'planned', 0);
INSERT INTO public.decisions VALUES (25, 1, 2, 0, NULL, 9, 10.500000014901161, 0, 0.00032491900128661655, 'planned', 0);
INSERT INTO public.decisions VALUES (24, 1, 1, 3, NULL, 3.25, 3.25, 0, 0.00035130900141666643, 'planned', 0);
INSERT INTO public.decisions VALUES (23, 2, 0, 3, NULL, 1.5, 1.5, 0, 0.00018967500000144355, 'planned', 0);
INSERT INTO public.decisions VALUES (25, 2, 0, 3, NULL, 1.5, 1.5, 0, 0.0003231170012440998, 'planned', 0);
INSERT INTO public.decisions VALUES (16, 0, 2, 2, 1, 0, 15.13048780487805, 50, 0.010612408001179574, 'planned', 0);
INSERT INTO public.decisions VALUES (18, 0, 2, 2, 1, 0, 4.842857468128205, 0, 0.0004653830001188908, 'planned', 0);
INSERT INTO public.decisions VALUES (16, 1, 2, 0, NULL, 9, 10.5, 0, 0.00022973100203671493, 'planned', 0);
INSERT INTO public.decisions VALUES (16, 2, 0, 3, NULL, 1.5, 1.5, 0, 0.00024651200146763586, 'planned', 0);
INSERT INTO public.decisions VALUES (18, 1, 2, 0, NULL, 9, 10.500000014901161, 0, 0.00035640900023281574, 'planned', 0);
INSERT INTO public.decisions VALUES (18, 2, 0, 3, NULL, 1.5, 1.5, 0, 0.00030521300141117536, 'planned', 0);
INSERT INTO public.decisions VALUES (27, 0, 2, 0, NULL, 9, 10.5, 0, 0.0002303120018041227, 'planned', 0);
INSERT INTO public.decisions VALUES (29, 0, 0, 1, NULL, 2, 3, 0, 0.00011331199857522734, 'planned', 0);
INSERT INTO public.decisions VALUES (29, 1, 1, 1, NULL, 0, 20, 0, 5.9302001318428665e-05, 'forced', 0);
INSERT INTO public.decisions VALUES (31, 0, 0, 1, NULL, 2, 3, 0, 9.975699867936783e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (31, 1, 1, 3, NULL, 3, 3, 0, 8.308599717565812e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (33, 0, 0, 1, NULL, 2, 3, 0, 6.445100007113069e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (33, 1, 1, 3, NULL, 3, 3, 0, 0.00020194899843772873, 'planned', 0);
INSERT INTO public.decisions VALUES (35, 0, 0, 1, NULL, 2, 3, 0, 0.00010517700138734654, 'planned', 0);
INSERT INTO public.decisions VALUES (35, 1, 1, 2, NULL, 1, 1, 0, 0.00019558699932531454, 'planned', 0);
INSERT INTO public.decisions VALUES (37, 0, 0, 1, NULL, 2, 3, 0, 6.665500040980987e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (37, 1, 1, 2, NULL, 1, 1, 0, 0.00011586700202315114, 'planned', 0);
INSERT INTO public.decisions VALUES (39, 0, 0, 1, NULL, 2, 3, 0, 0.00013126599878887646, 'planned', 0);
INSERT INTO public.decisions VALUES (39, 1, 1, 3, NULL, 3, 3, 0, 0.0003254910006944556, 'planned', 0);
INSERT INTO public.decisions VALUES (30, 0, 0, 3, NULL, 9, 9, 64, 0.0008458770025754347, 'planned', 0);
INSERT INTO public.decisions VALUES (34, 0, 0, 1, NULL, 2, 9.46875, 64, 0.0008950490009738132, 'planned', 0);
INSERT INTO public.decisions VALUES (34, 1, 1, 3, NULL, 3, 3, 64, 0.0004198679998808075, 'planned', 0);
INSERT INTO public.decisions VALUES (38, 0, 0, 1, NULL, 2, 10.09375, 64, 0.00046032299724174663, 'planned', 0);
INSERT INTO public.decisions VALUES (38, 1, 1, 2, NULL, 1, 1, 64, 0.0006889830001455266, 'planned', 0);
INSERT INTO public.decisions VALUES (40, 0, 0, 3, NULL, 9, 9, 64, 0.0007310420005524065, 'planned', 0);
INSERT INTO public.decisions VALUES (32, 0, 0, 3, NULL, 9, 9, 64, 0.00044219999836059287, 'planned', 0);
INSERT INTO public.decisions VALUES (36, 0, 0, 3, NULL, 9, 9, 64, 0.0011253410011704545, 'planned', 0);
INSERT INTO public.decisions VALUES (41, 0, 3, 0, NULL, 1, 2, 0, 0.000131927001348231, 'planned', 0);
INSERT INTO public.decisions VALUES (41, 1, 0, 2, NULL, 1, 1, 0, 0.00010870400001294911, 'planned', 0);
INSERT INTO public.decisions VALUES (42, 0, 3, 0, NULL, 1, 2, 0, 0.00019737999900826253, 'planned', 0);
INSERT INTO public.decisions VALUES (42, 1, 0, 1, NULL, 1, 3, 0, 0.00012657800107263029, 'planned', 0);
INSERT INTO public.decisions VALUES (42, 2, 1, 2, NULL, 2, 2, 0, 9.804400178836659e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (43, 0, 3, 1, NULL, 2, 4, 0, 0.00012204899758216925, 'planned', 0);
INSERT INTO public.decisions VALUES (43, 1, 1, 0, NULL, 1, 2, 0, 0.000143678997119423, 'planned', 0);
INSERT INTO public.decisions VALUES (43, 2, 0, 0, NULL, 0, 8, 0, 8.557000182918273e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (44, 0, 3, 0, NULL, 1, 2, 0, 0.00011588699999265373, 'planned', 0);
INSERT INTO public.decisions VALUES (44, 1, 0, 1, NULL, 3, 5, 0, 0.00021544400078710169, 'planned', 0);
INSERT INTO public.decisions VALUES (44, 2, 1, 1, NULL, 0, 8, 0, 9.052000314113684e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (45, 0, 3, 0, NULL, 1, 2, 0, 0.0001339920017926488, 'planned', 0);
INSERT INTO public.decisions VALUES (45, 1, 0, 2, NULL, 1, 1, 0, 0.00010870400001294911, 'planned', 0);
INSERT INTO public.decisions VALUES (46, 0, 3, 0, NULL, 1, 2, 0, 0.00013776799823972397, 'planned', 0);
INSERT INTO public.decisions VALUES (46, 1, 0, 1, NULL, 1, 3, 0, 0.00015324700143537484, 'planned', 0);
INSERT INTO public.decisions VALUES (46, 2, 1, 2, NULL, 2, 2, 0, 8.646200149087235e-05, 'planned', 0);
INSERT INTO public.decisions VALUES (47, 0, 2, 0, NULL, 9, 10.5, 0, 0.0002090519992634654, 'planned', 0);
INSERT INTO public.decisions VALUES (47, 1, 0, 1, NULL, 14, 17.25, 0, 0.00014743700012331828, 'forced', 0);
INSERT INTO public.decisions VALUES (47, 3, 2, 0, NULL, 9, 13.75, 0, 0.0002290900010848418, 'forced', 0);
INSERT INTO public.decisions VALUES (47, 4, 0, 1, NULL, 4.75, NULL, 0, 0, 'followed', 0);
INSERT INTO public.drawn_scenarios VALUES (13, 0, 0);
INSERT INTO public.drawn_scenarios VALUES (13, 1, 1);
INSERT INTO public.drawn_scenarios VALUES (14, 0, 0);
INSERT INTO public.drawn_scenarios VALUES (14, 1, 0);
INSERT INTO public.drawn_scenarios VALUES (15, 0, 1);
INSERT INTO public.drawn_scenarios VALUES (15, 1, 0);
INSERT INTO public.drawn_scenarios VALUES (16, 0, 1);
INSERT INTO public.drawn_scenarios VALUES (16, 1, 0);
INSERT INTO public.drawn_scenarios VALUES (17, 1, 0);
INSERT INTO public.drawn_scenarios VALUES (18, 0, 0);
INSERT INTO public.drawn_scenarios VALUES (18, 1, 0);
INSERT INTO public.experiment_instances VALUES (1, 0, 1);
INSERT INTO public.experiment_instances VALUES (2, 0, 1);
INSERT INTO public.experiment_instances VALUES (3, 0, 1);
INSERT INTO public.experiment_instances VALUES (4, 0, 2);
INSERT INTO public.experiment_instances VALUES (5, 0, 2);
INSERT INTO public.experiment_instances VALUES (6, 0, 2);
INSERT INTO public.experiment_instances VALUES (7, 0, 3);
INSERT INTO public.experiment_instances VALUES (8, 0, 4);
INSERT INTO public.experiment_instances VALUES (9, 0, 2);
INSERT INTO public.experiments VALUES (1, 'simulated', 'done', 2, 0, 1, 1798147296.077284, 1798147298.991856, NULL, 0);
INSERT INTO public.experiments VALUES (3, 'simulated', 'open', 1, 0, 1, 1798147300.044624, NULL, NULL, 0);
INSERT INTO public.experiments VALUES (2, 'simulated', 'cancelled', 1, 0, 1, 1798147299.634312, 1798147300.210333, NULL, 0);
INSERT INTO public.experiments VALUES (4, 'simulated', 'done', 2, 9223372036854775807, 1, 1798147300.475399, 1798147310.845705, NULL, 0);
INSERT INTO public.experiments VALUES (5, 'live', 'open', 1, 0, 1, 1798147311.424244, NULL, NULL, 0);
INSERT INTO public.experiments VALUES (6, 'live', 'done', 1, 0, 1, 1798147311.984168, 1798147312.463116, NULL, 0);
INSERT INTO public.experiments VALUES (7, 'simulated', 'done', 6, 0, 1, 1798147312.650748, 1798147319.542005, NULL, 0);
INSERT INTO public.experiments VALUES (8, 'simulated', 'done', 6, 0, 1, 1798147319.896606, 1798147321.881118, NULL, 0);
INSERT INTO public.experiments VALUES (9, 'live', 'done', 1, 0, 1, 1798147322.168137, 1798147322.569386, NULL, 0);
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
INSERT INTO public.hazard_sets VALUES (1, '3debff61a20a826d0817a5686f44a11458303429532b3ce1a93334d266ea747c');
INSERT INTO public.hazards VALUES (1, 0, 'river');
INSERT INTO public.hazards VALUES (1, 1, 'wind');
INSERT INTO public.instances VALUES (1, 'figure1', '74a6ecebc9ea9554c71fff846398ea2e5400542537a3aaecfca57edc7daf1b4a', 1, NULL, 1, NULL);
INSERT INTO public.instances VALUES (2, 'valley', 'af37d5ec8d07567d518747e3bd3f4a3e761ba6434ceb838a343f772bf7ec6b3b', 2, 0.5, 2, NULL);
INSERT INTO public.instances VALUES (3, 'streets', '78cbb5e7b826d40c20f0fefc4532bad7515e57b6a518fb1204f1e184aa837264', 0, NULL, 3, 20);
INSERT INTO public.instances VALUES (4, 'river', 'b042b4e2aae5e105aef4e27a02f4166168c11b7b732dfceadc8763af15b2462f', 3, NULL, 4, 8);
INSERT INTO public.layouts VALUES (1, '44027865f6a614a72f574518f2266838ccdb4990d255d70d3e7bf273f3594f83', 'ebf712454d28bf05c7f2fd51b9a40b405688df0b2b673ca8d903643dfec58281', NULL, NULL, 0, 0, NULL);
INSERT INTO public.layouts VALUES (2, 'd6cb37656cf9be312ddb8a488b05ffd06dedba6e12abd22db0a836278e8e56c1', NULL, NULL, NULL, 0, 0, NULL);
INSERT INTO public.layouts VALUES (3, '799c14b34da5237f78cf71a2d02927cd08b68b9292c2a4252563b25caaf8c371', 'dab2239ede4cbafa03f657ed8f955fb46650542e71d9c8033f572f2f94a8ae5c', '555945067ca851235b0ae2fc8f767fbfbfef016aef3e7366217fa005b1fadf90', '6e21b2c09ecaaa6a7e7907922c1ec141c45ecd07a37b8dc0efe8d593cff9fc92', 1, 1, '© The surveyors');
INSERT INTO public.layouts VALUES (4, 'b9a4f86ff1c9a103185ab28ecbfb25fcc2b04acd461784a1125bfdaecd1cd02e', NULL, NULL, NULL, 0, 0, NULL);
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
INSERT INTO public.moves VALUES (1, 0, 0, 8, 1, 6, 20);
INSERT INTO public.moves VALUES (1, 1, 0, 10, 6, 7, 40);
INSERT INTO public.moves VALUES (2, 0, 0, 1, 1, 2, 10);
INSERT INTO public.moves VALUES (1, 2, 0, 10, 7, 6, 40);
INSERT INTO public.moves VALUES (1, 2, 1, 9, 6, 0, 70);
INSERT INTO public.moves VALUES (3, 0, 0, 0, 1, 0, 100);
INSERT INTO public.moves VALUES (4, 0, 0, 0, 1, 0, 100);
INSERT INTO public.moves VALUES (5, 0, 0, 8, 1, 6, 20);
INSERT INTO public.moves VALUES (6, 0, 0, 8, 1, 6, 20);
INSERT INTO public.moves VALUES (2, 1, 0, 1, 2, 1, 10);
INSERT INTO public.moves VALUES (2, 1, 1, 8, 1, 6, 20);
INSERT INTO public.moves VALUES (5, 1, 0, 9, 6, 0, 70);
INSERT INTO public.moves VALUES (6, 1, 0, 9, 6, 0, 70);
INSERT INTO public.moves VALUES (2, 2, 0, 9, 6, 0, 70);
INSERT INTO public.moves VALUES (7, 0, 0, 8, 1, 6, 20);
INSERT INTO public.moves VALUES (7, 1, 0, 10, 6, 7, 40);
INSERT INTO public.moves VALUES (7, 2, 0, 10, 7, 6, 40);
INSERT INTO public.moves VALUES (7, 2, 1, 9, 6, 0, 70);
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
INSERT INTO public.moves VALUES (20, 0, 0, 0, 2, 0, 9);
INSERT INTO public.moves VALUES (13, 1, 0, 1, 0, 3, 1.5);
INSERT INTO public.moves VALUES (14, 1, 0, 0, 2, 0, 9);
INSERT INTO public.moves VALUES (15, 1, 0, 0, 2, 0, 9);
INSERT INTO public.moves VALUES (14, 2, 0, 1, 0, 3, 1.5);
INSERT INTO public.moves VALUES (15, 2, 0, 1, 0, 3, 1.5);
INSERT INTO public.moves VALUES (20, 1, 0, 1, 0, 3, 1.5);
INSERT INTO public.moves VALUES (22, 1, 0, 0, 2, 0, 9);
INSERT INTO public.moves VALUES (21, 1, 0, 0, 2, 0, 9);
INSERT INTO public.moves VALUES (22, 2, 0, 1, 0, 3, 1.5);
INSERT INTO public.moves VALUES (21, 2, 0, 1, 0, 3, 1.5);
INSERT INTO public.moves VALUES (17, 0, 0, 2, 2, 1, 10);
INSERT INTO public.moves VALUES (24, 0, 0, 2, 2, 1, 10);
INSERT INTO public.moves VALUES (17, 1, 0, 3, 1, 3, 3.25);
INSERT INTO public.moves VALUES (23, 1, 0, 0, 2, 0, 9);
INSERT INTO public.moves VALUES (25, 1, 0, 0, 2, 0, 9);
INSERT INTO public.moves VALUES (24, 1, 0, 3, 1, 3, 3.25);
INSERT INTO public.moves VALUES (23, 2, 0, 1, 0, 3, 1.5);
INSERT INTO public.moves VALUES (25, 2, 0, 1, 0, 3, 1.5);
INSERT INTO public.moves VALUES (16, 1, 0, 0, 2, 0, 9);
INSERT INTO public.moves VALUES (16, 2, 0, 1, 0, 3, 1.5);
INSERT INTO public.moves VALUES (18, 1, 0, 0, 2, 0, 9);
INSERT INTO public.moves VALUES (18, 2, 0, 1, 0, 3, 1.5);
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
INSERT INTO public.networks VALUES (1, 1, '3686c4021daa8e0f189833cd6f984b31044c3cf040fc5af3d31acc1d7538d5c1', 0.0001, NULL);
INSERT INTO public.networks VALUES (2, 2, '328a0f19c30aee91fe0c220c862e140cad94ad2c74dab63bc6bbd0132664923f', 0.1, NULL);
INSERT INTO public.networks VALUES (3, 3, 'c246cb10aa29e678d8419befa041446798bf6aa12a0de1780f6a52fa9519587a', 0.6, NULL);
INSERT INTO public.networks VALUES (4, 4, '80ffa6e3d432b66efadae967a614de1e953618bfe0aa61db4fb052999164fe58', 0, 1);
INSERT INTO public.observations VALUES (1, 1, 9, 0, 'seen', 0);
INSERT INTO public.observations VALUES (1, 1, 10, 0, 'seen', 0);
INSERT INTO public.observations VALUES (1, 2, 11, 1, 'seen', 0);
INSERT INTO public.observations VALUES (2, 1, 2, 0, 'seen', 0);
INSERT INTO public.observations VALUES (2, 1, 3, 0, 'seen', 0);
INSERT INTO public.observations VALUES (2, 1, 4, 0, 'seen', 0);
INSERT INTO public.observations VALUES (5, 1, 9, 0, 'seen', 0);
INSERT INTO public.observations VALUES (5, 1, 10, 0, 'seen', 0);
INSERT INTO public.observations VALUES (6, 1, 9, 0, 'seen', 0);
INSERT INTO public.observations VALUES (6, 1, 10, 0, 'seen', 0);
INSERT INTO public.observations VALUES (2, 2, 9, 0, 'seen', 0);
INSERT INTO public.observations VALUES (2, 2, 10, 0, 'seen', 0);
INSERT INTO public.observations VALUES (7, 1, 9, 0, 'seen', 0);
INSERT INTO public.observations VALUES (7, 1, 10, 0, 'seen', 0);
INSERT INTO public.observations VALUES (7, 2, 11, 1, 'seen', 0);
INSERT INTO public.observations VALUES (8, 1, 2, 0, 'seen', 0);
INSERT INTO public.observations VALUES (8, 1, 3, 0, 'seen', 0);
INSERT INTO public.observations VALUES (8, 1, 4, 0, 'seen', 0);
INSERT INTO public.observations VALUES (12, 1, 9, 0, 'seen', 0);
INSERT INTO public.observations VALUES (12, 1, 10, 0, 'seen', 0);
INSERT INTO public.observations VALUES (11, 1, 9, 0, 'seen', 0);
INSERT INTO public.observations VALUES (11, 1, 10, 0, 'seen', 0);
INSERT INTO public.observations VALUES (8, 2, 9, 0, 'seen', 0);
INSERT INTO public.observations VALUES (8, 2, 10, 0, 'seen', 0);
INSERT INTO public.observations VALUES (13, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (14, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (15, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (20, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (13, 1, 1, 0, 'seen', 0);
INSERT INTO public.observations VALUES (13, 1, 4, 1, 'seen', 0);
INSERT INTO public.observations VALUES (14, 1, 1, 0, 'sensed', 0.5);
INSERT INTO public.observations VALUES (15, 1, 1, 0, 'sensed', 0.5);
INSERT INTO public.observations VALUES (19, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (14, 2, 4, 1, 'seen', 0);
INSERT INTO public.observations VALUES (15, 2, 4, 1, 'seen', 0);
INSERT INTO public.observations VALUES (20, 1, 1, 0, 'seen', 0);
INSERT INTO public.observations VALUES (20, 1, 4, 1, 'seen', 0);
INSERT INTO public.observations VALUES (21, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (22, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (22, 1, 1, 0, 'sensed', 0.5);
INSERT INTO public.observations VALUES (21, 1, 1, 0, 'sensed', 0.5);
INSERT INTO public.observations VALUES (22, 2, 4, 1, 'seen', 0);
INSERT INTO public.observations VALUES (21, 2, 4, 1, 'seen', 0);
INSERT INTO public.observations VALUES (17, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (23, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (24, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (25, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (17, 1, 3, 0, 'seen', 0);
INSERT INTO public.observations VALUES (17, 1, 4, 1, 'seen', 0);
INSERT INTO public.observations VALUES (26, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (23, 1, 1, 0, 'sensed', 0.5);
INSERT INTO public.observations VALUES (25, 1, 1, 0, 'sensed', 0.5);
INSERT INTO public.observations VALUES (24, 1, 3, 0, 'seen', 0);
INSERT INTO public.observations VALUES (24, 1, 4, 1, 'seen', 0);
INSERT INTO public.observations VALUES (23, 2, 4, 1, 'seen', 0);
INSERT INTO public.observations VALUES (25, 2, 4, 1, 'seen', 0);
INSERT INTO public.observations VALUES (16, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (18, 0, 0, 0, 'seen', 0);
INSERT INTO public.observations VALUES (16, 1, 1, 0, 'sensed', 0.5);
INSERT INTO public.observations VALUES (16, 2, 4, 1, 'seen', 0);
INSERT INTO public.observations VALUES (18, 1, 1, 0, 'sensed', 0.5);
INSERT INTO public.observations VALUES (18, 2, 4, 1, 'seen', 0);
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
INSERT INTO public.preparations VALUES (2, 'scout 2, practice=1', 40, 40, 0.025854322004306596, '\x780163606060b07fdf6a07a4c0807f96ec3e181b99060064ab03760000000000708f400000000000608f400000000000308f400000000000f08e4000000000000000000000b8f2b62d59400000c03a49923dc00000600c008020c000000000000000009ae5583b1aff5d4027d687c0e0e5f03f17d687c3e0e5e23f');
INSERT INTO public.preparations VALUES (1, 'scout 2, practice=1', 10, 10, 0.01796808498693281, '\x78016360200e707cfcb43bf266c346b8eab85e3b10bb88b3014c1b164c06d3e567b437c1d500190098a40afe');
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
INSERT INTO public.runs VALUES (17, 4, 2, 13, 0, 4, 'done', 13.25, 2, 0, 0, 0, 0.5630341430005501, NULL, '0.1.0', 3);
INSERT INTO public.runs VALUES (1, 1, 1, 1, 0, 1, 'done', 170, 3, 0, 0, 0, 0.00040482900294591673, NULL, '0.1.0', 0);
INSERT INTO public.runs VALUES (2, 1, 1, 2, 0, 1, 'done', 110, 3, 0, 0, 30000, 0.0027680410021275748, NULL, '0.1.0', 0);
INSERT INTO public.runs VALUES (3, 1, 1, 3, 0, 1, 'done', 100, 1, 0, 0, 10000, 0.001143364999734331, NULL, '0.1.0', 0);
INSERT INTO public.runs VALUES (4, 1, 1, 4, 0, 1, 'done', 100, 1, 0, 0, 500, 0.0039305229984165635, NULL, '0.1.0', 0);
INSERT INTO public.runs VALUES (5, 1, 1, 5, 0, 1, 'done', 90, 2, 0, 0, 20000, 0.002704632999666501, NULL, '0.1.0', 0);
INSERT INTO public.runs VALUES (6, 1, 1, 6, 0, 1, 'done', 90, 2, 0, 0, 256, 0.0008943780012486968, NULL, '0.1.0', 0);
INSERT INTO public.runs VALUES (7, 1, 1, 1, 1, 2, 'done', 170, 3, 0, 0, 0, 0.0004938259953632951, NULL, '0.1.0', 0);
INSERT INTO public.runs VALUES (8, 1, 1, 2, 1, 2, 'done', 110, 3, 0, 0, 30000, 0.0029404369997791946, NULL, '0.1.0', 0);
INSERT INTO public.runs VALUES (9, 1, 1, 3, 1, 2, 'done', 100, 1, 0, 0, 10000, 0.0007083090022206306, NULL, '0.1.0', 0);
INSERT INTO public.runs VALUES (10, 1, 1, 4, 1, 2, 'done', 100, 1, 0, 0, 500, 0.0005803980020573363, NULL, '0.1.0', 0);
INSERT INTO public.runs VALUES (11, 1, 1, 5, 1, 2, 'done', 90, 2, 0, 0, 20000, 0.024702728998818202, NULL, '0.1.0', 0);
INSERT INTO public.runs VALUES (12, 1, 1, 6, 1, 2, 'done', 90, 2, 0, 0, 256, 0.0009953669978131074, NULL, '0.1.0', 0);
INSERT INTO public.runs VALUES (23, 4, 2, 12, 1, 5, 'done', 11, 3, 0, 1, 50, 0.0022102659968368243, NULL, '0.1.0', 3);
INSERT INTO public.runs VALUES (24, 4, 2, 13, 1, 5, 'done', 13.25, 2, 0, 0, 0, 0.0006742039986420423, NULL, '0.1.0', 3);
INSERT INTO public.runs VALUES (25, 4, 2, 14, 1, 5, 'done', 11, 3, 0, 1, 0, 0.000988855001196498, NULL, '0.1.0', 3);
INSERT INTO public.runs VALUES (26, 4, 2, 15, 1, 5, 'failed', NULL, 0, 0, 0, 0, 0, 'planning failed: ValueError: no idea (in decide, line 39)', '0.1.0', NULL);
INSERT INTO public.runs VALUES (13, 4, 2, 9, 0, 4, 'done', 10.5, 2, 0, 0, 0, 0.0001726040027278941, NULL, '0.1.0', 3);
INSERT INTO public.runs VALUES (14, 4, 2, 10, 0, 4, 'done', 11, 3, 0, 1, 0, 0.00039850799657870084, NULL, '0.1.0', 3);
INSERT INTO public.runs VALUES (15, 4, 2, 11, 0, 4, 'done', 11, 3, 0, 1, 0, 0.0005131319994688965, NULL, '0.1.0', 3);
INSERT INTO public.runs VALUES (19, 4, 2, 15, 0, 4, 'failed', NULL, 0, 0, 0, 0, 0, 'planning failed: ValueError: no idea (in decide, line 39)', '0.1.0', NULL);
INSERT INTO public.runs VALUES (20, 4, 2, 9, 1, 5, 'done', 10.5, 2, 0, 0, 0, 0.0002591859993117396, NULL, '0.1.0', 3);
INSERT INTO public.runs VALUES (21, 4, 2, 10, 1, 5, 'done', 11, 3, 0, 1, 0, 0.00038258700078586116, NULL, '0.1.0', 3);
INSERT INTO public.runs VALUES (22, 4, 2, 11, 1, 5, 'done', 11, 3, 0, 1, 0, 0.0003256919953855686, NULL, '0.1.0', 3);
INSERT INTO public.runs VALUES (35, 7, 3, 18, 3, 10, 'done', 3, 2, 0, 0, 0, 0.00030076400071266107, NULL, '0.1.0', 2);
INSERT INTO public.runs VALUES (37, 7, 3, 18, 4, 11, 'done', 3, 2, 0, 0, 0, 0.00018252200243296102, NULL, '0.1.0', 2);
INSERT INTO public.runs VALUES (39, 7, 3, 18, 5, 12, 'done', 5, 2, 0, 0, 0, 0.00045675699948333204, NULL, '0.1.0', 3);
INSERT INTO public.runs VALUES (30, 7, 3, 19, 0, 7, 'done', 9, 1, 0, 0, 64, 0.0008458770025754347, NULL, '0.1.0', 3);
INSERT INTO public.runs VALUES (16, 4, 2, 12, 0, 4, 'done', 11, 3, 0, 1, 50, 0.011088651004683925, NULL, '0.1.0', 3);
INSERT INTO public.runs VALUES (18, 4, 2, 14, 0, 4, 'done', 11, 3, 0, 1, 0, 0.0011270050017628819, NULL, '0.1.0', 3);
INSERT INTO public.runs VALUES (27, 5, 2, 16, 0, NULL, 'running', NULL, 1, 0, 0, 0, 0.0002303120018041227, NULL, '0.1.0', NULL);
INSERT INTO public.runs VALUES (28, 6, 2, 17, 0, NULL, 'stranded', 0, 0, 0, 0, 0, 0, NULL, '0.1.0', NULL);
INSERT INTO public.runs VALUES (29, 7, 3, 18, 0, 7, 'gave_up', 22, 2, 0, 0, 0, 0.000172613999893656, NULL, '0.1.0', NULL);
INSERT INTO public.runs VALUES (31, 7, 3, 18, 1, 8, 'done', 5, 2, 0, 0, 0, 0.00018284299585502595, NULL, '0.1.0', 3);
INSERT INTO public.runs VALUES (33, 7, 3, 18, 2, 9, 'done', 5, 2, 0, 0, 0, 0.0002663999985088594, NULL, '0.1.0', 3);
INSERT INTO public.runs VALUES (34, 7, 3, 19, 2, 9, 'done', 5, 2, 0, 0, 128, 0.0013149170008546207, NULL, '0.1.0', 3);
INSERT INTO public.runs VALUES (38, 7, 3, 19, 4, 11, 'done', 3, 2, 0, 0, 128, 0.0011493059973872732, NULL, '0.1.0', 2);
INSERT INTO public.runs VALUES (40, 7, 3, 19, 5, 12, 'done', 9, 1, 0, 0, 64, 0.0007310420005524065, NULL, '0.1.0', 3);
INSERT INTO public.runs VALUES (32, 7, 3, 19, 1, 8, 'done', 9, 1, 0, 0, 64, 0.00044219999836059287, NULL, '0.1.0', 3);
INSERT INTO public.runs VALUES (36, 7, 3, 19, 3, 10, 'done', 9, 1, 0, 0, 64, 0.0011253410011704545, NULL, '0.1.0', 3);
INSERT INTO public.runs VALUES (41, 8, 4, 20, 0, 13, 'done', 2, 2, 0, 0, 0, 0.0002406310013611801, NULL, '0.1.0', 2);
INSERT INTO public.runs VALUES (42, 8, 4, 20, 1, 14, 'done', 4, 3, 0, 0, 0, 0.0004220020018692594, NULL, '0.1.0', 2);
INSERT INTO public.runs VALUES (43, 8, 4, 20, 2, 15, 'gave_up', 11, 3, 0, 0, 0, 0.000351297996530775, NULL, '0.1.0', NULL);
INSERT INTO public.runs VALUES (44, 8, 4, 20, 3, 16, 'gave_up', 12, 3, 0, 0, 0, 0.00042185100392089225, NULL, '0.1.0', NULL);
INSERT INTO public.runs VALUES (45, 8, 4, 20, 4, 17, 'done', 2, 2, 0, 0, 0, 0.00024269600180559792, NULL, '0.1.0', 2);
INSERT INTO public.runs VALUES (46, 8, 4, 20, 5, 18, 'done', 4, 3, 0, 0, 0, 0.00037747700116597116, NULL, '0.1.0', 2);
INSERT INTO public.runs VALUES (47, 9, 2, 21, 0, NULL, 'done', 13.75, 4, 0, 0, 0, 0.0005855790004716255, NULL, '0.1.0', 1);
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
INSERT INTO public.weathers VALUES (7, 7, 3, 0, 9, '\x00010100', 1, 0, NULL);
INSERT INTO public.weathers VALUES (8, 7, 3, 1, 5, '\x00010000', 1, 0, NULL);
INSERT INTO public.weathers VALUES (9, 7, 3, 2, 5, '\x00010001', 1, 0, NULL);
INSERT INTO public.weathers VALUES (10, 7, 3, 3, 3, '\x00000100', 1, 0, NULL);
INSERT INTO public.weathers VALUES (11, 7, 3, 4, 3, '\x00000101', 1, 0, NULL);
INSERT INTO public.weathers VALUES (12, 7, 3, 5, 5, '\x00010000', 1, 0, NULL);
INSERT INTO public.weathers VALUES (13, 8, 4, 0, 2, '\x000001000000', 1, 2, NULL);
INSERT INTO public.weathers VALUES (14, 8, 4, 1, 4, '\x000100000000', 1, 2, NULL);
INSERT INTO public.weathers VALUES (15, 8, 4, 2, 8, '\x010100010000', 1, 2, NULL);
INSERT INTO public.weathers VALUES (16, 8, 4, 3, 8, '\x000100010001', 1, 2, NULL);
INSERT INTO public.weathers VALUES (17, 8, 4, 4, 2, '\x000000000000', 1, 1, NULL);
INSERT INTO public.weathers VALUES (18, 8, 4, 5, 4, '\x000100000000', 1, 2, NULL);
SELECT pg_catalog.setval('public.batches_id_seq', 21, true);
SELECT pg_catalog.setval('public.experiments_id_seq', 9, true);
SELECT pg_catalog.setval('public.hazard_sets_id_seq', 1, true);
SELECT pg_catalog.setval('public.instances_id_seq', 4, true);
SELECT pg_catalog.setval('public.layouts_id_seq', 4, true);
SELECT pg_catalog.setval('public.networks_id_seq', 4, true);
SELECT pg_catalog.setval('public.policies_id_seq', 21, true);
SELECT pg_catalog.setval('public.runs_id_seq', 47, true);
SELECT pg_catalog.setval('public.weathers_id_seq', 18, true);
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
