"""Telling a file from a server, and keeping passwords out of sight. Nothing here connects."""

from pathlib import Path

import pytest
from psycopg.conninfo import conninfo_to_dict

from ctpd.api.settings import load_settings
from ctpd.errors import InputError, without_passwords
from ctpd.store.address import Address
from ctpd.store.opening import connect


@pytest.mark.parametrize(
    "name",
    [
        "trips",
        "seed=3.db",
        "user=ann/a.db",
        "./host=a",
        "me@work.db",
        "at 12:30.db",
        "old=1",
        "a:1",
    ],
)
def test_files_stay_files(name):
    Path("user=ann").mkdir()
    Path("old=1").touch(), Path("a:1").touch()
    assert Address.parse(name).path == Address.parse(f"sqlite:///{name}").path == Path.cwd() / name


@pytest.mark.parametrize(
    ("text", "settings"),
    [
        ("service=fleet", {"service": "fleet"}),
        (" host = a  dbname='my trips.db'", {"host": "a", "dbname": "my trips.db"}),
        ("dbname=fleet.db", {"dbname": "fleet.db"}),
        ("sslmode=require", {"sslmode": "require"}),
        ("postgres://", {}),
        ("POSTGRESQL+psycopg2://a/b\n", {"host": "a", "dbname": "b"}),
        ("postgresql://a:1,[::1]:2,c", {"host": "a,::1,c", "port": "1,2,"}),
        ("postgresql://%2Frun%2Fpg/b", {"host": "/run/pg", "dbname": "b"}),
        ("postgresql://a:1/?user=me@corp", {"host": "a", "port": "1", "user": "me@corp"}),
        ("postgresql://me%40corp:p%2F+%41@", {"user": "me@corp", "password": "p/+A"}),
        ("postgresql://?options=-c%20a%3Db&password=c+d", {"options": "-c a=b", "password": "c+d"}),
    ],
)
def test_servers_are_read_as_libpq_reads_them(text, settings):
    address = Address.parse(text)
    assert (address.path, conninfo_to_dict(address.conninfo)) == (None, settings)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("db.example.org:5432", "cannot be read"),
        ("127.0.0.1", "cannot be read"),
        ("ann:Xq7@db/fleet", "cannot be read"),
        ("//ann:Xq7@db/fleet", "cannot be read"),
        ("PG:dbname=fleet", "cannot be read"),
        ("ann@db", "cannot be read"),
        ("jdbc:postgresql://db/fleet?password=Xq7", "cannot be read"),
        ('"postgresql://ann:Xq7@db/fleet"', "cannot be read"),
        ("postgresql:/ann:Xq7@db/fleet", "cannot be read"),
        ("-h db -d fleet", "cannot be read"),
        ("Server=db;Database=fleet;Pwd=Xq7", "cannot be read"),
        ("URL=postgresql://ann:Xq7@db/fleet", "invalid connection option 'URL'"),
        ("servce=fleet", "Did you mean 'service'"),
        ("host=db pasword=Xq7", "Did you mean 'password'"),
        ("password=Xq7 Xq7 host=db", "Quote a password"),
        ("password='Xq7 Xq7", "unterminated"),
        ("postgresql://ann:Xq7@db?sslmod=require", "Did you mean 'sslmode'"),
        ("postgresql://ann:Xq7%00@db", "forbidden value"),
        ("postgresql://ann:Xq7%ff@db", "not UTF-8"),
        ("postgresql://ann:Xq7/fleet", "not a number"),
        ("postgresql://ann:a@Xq7@db", "%40"),
        ("postgresql://ann:a@b?Xq7@db", "hidden"),
        ("postgresql://ann:1/Xq7@db", "%2F"),
        ("postgresql://ann:Xq7/Xq7@db", "%2F"),
        ("postgresql://me@corp:Xq7@db", "not a number"),
        ("postgresql://ann:Xq7 Xq7@db", "spaces"),
        ("postgresql://ann:Xq7%zz@db", "percent-encoded"),
        ("postgresql://ann:Xq7@[::1", "IPv6"),
        ("host=a,b port=1,2,3 password=Xq7", "3 port numbers"),
        ("mysql://ann:Xq7@db/fleet", "no mysql store"),
        ("sqlite://db/fleet", "sqlite:///PATH"),
    ],
)
def test_a_broken_address_is_refused_without_its_password(text, cause):
    with pytest.raises(InputError, match=cause) as raised:
        connect(Address.parse(text))
    assert "Xq7" not in str(raised.value)


@pytest.mark.parametrize(
    ("text", "masked"),
    [
        ("postgresql://me@corp:a b@db/x", "postgresql://me@corp:***@db/x"),
        ("postgresql://db?password=a&port=1", "postgresql://db?password=***&port=1"),
        ("password=a&b host=db", "password=*** host=db"),
        (r"host=db password = 'a \' b' port=1", "host=db password = *** port=1"),
        (r"sslpassword=a\ b oauth_client_secret=***c", "sslpassword=*** oauth_client_secret=***"),
        ("resume with --db 'password=***': it failed",) * 2,
        ("postgresql://[::1]:1/x: no role ann@work",) * 2,
        ("postgresql://db: no role ann@work",) * 2,
        ("tcp://db:8786 is not ann@work",) * 2,
    ],
)
def test_passwords_are_masked_in_every_spelling(text, masked):
    assert without_passwords(text) == masked == without_passwords(masked)


def test_a_file_that_is_named_like_a_server_is_pointed_out(caplog):
    Path("dbname=fleet").touch()
    assert Address.parse("dbname=fleet").path is None
    assert "for the file of that name, write ./ first" in caplog.text


@pytest.mark.parametrize(
    ("config", "db", "path"),
    [
        ("team/ctpd.toml", "service=fleet", None),
        ("team/ctpd.toml", "fleet", "team/fleet"),
        ("user=ann/ctpd.toml", "fleet", "user=ann/fleet"),
        ("ctpd.toml", "./service=fleet", "service=fleet"),
    ],
)
def test_only_a_file_is_relative_to_the_settings(config, db, path):
    Path(config).parent.mkdir(exist_ok=True)
    Path(config).write_text(f"db = '{db}'")
    assert Address.parse(load_settings(Path(config)).db).path == (path and Path.cwd() / path)
