import json

import pytest

from taktline.board.edits import EDITS
from taktline.io.cells.source import MOST_BYTES


@pytest.mark.parametrize(
    "path",
    ["/", "/?token=", "/?token=wrong", "/?token=%C3%A9", "/static/main.js", "/api/start", "//"],
)
def test_a_request_without_the_token_is_refused(client, path):
    response = client.raw("GET", path)
    assert response.status == 403 and client.token.encode() not in response.data


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "other.invalid"},
        {"Host": "127.0.0.1"},
        {"Origin": "http://other.invalid"},
        {"Origin": "null"},
    ],
    ids=str,
)
def test_a_foreign_host_or_origin_is_refused_even_with_the_token(client, headers):
    assert client.raw("GET", f"/?token={client.token}", headers=headers).status == 403
    assert client.raw("POST", f"/{client.token}/api/examples", "{}", headers).status == 403


def test_every_answer_has_the_policy(client):
    for path in (f"/?token={client.token}", f"/{client.token}/static/main.js", "/"):
        policy = client.raw("GET", path).getheader("Content-Security-Policy")
        assert "default-src 'none'" in policy and "unsafe" not in policy


def test_no_route_takes_a_path(client, put):
    arcs = put("from,to\nA,B\n", "arcs.csv")
    upload = client.upload("task,time\nA,1\nB,2\n", str(arcs))
    assert client.api(f"uploads/{upload}/reading", {})["file"] == "arcs.csv"
    client.api(f"uploads/{upload}/reading", {"setting": "precedence", "value": str(arcs)}, 400)
    client.api("examples", {"name": str(arcs)}, 404)
    for path in ("static/../routes.py", "static/%2e%2e/index.html", "api/boards/arcs.csv"):
        assert client.raw("GET", f"/{client.token}/{path}").status == 404


def test_an_upload_that_is_too_large_is_refused_before_it_is_sent(client):
    connection = client.connect()
    connection.putrequest("POST", f"/{client.token}/api/uploads?name=big.csv")
    connection.putheader("Content-Length", str(MOST_BYTES + 1))
    connection.endheaders()
    response = connection.getresponse()
    assert response.status == 413 and b"64 MB" in response.read()
    connection.close()


def test_a_request_of_unstated_length_is_refused_once_it_passes_the_limit(client):
    connection = client.connect()
    connection.putrequest("POST", f"/{client.token}/api/examples")
    connection.putheader("Transfer-Encoding", "chunked")
    connection.endheaders()
    size = 4 * 2**20 + 1
    connection.send(b"%x\r\n%s\r\n" % (size, b" " * size))  # and no last chunk
    assert connection.getresponse().status == 413
    connection.close()


@pytest.mark.parametrize("body", [b"{", b"[]", b"\xff", b'{"name": NaN}', b'{"name": "\\ud800"}'])
def test_a_body_that_is_no_json_object_gets_a_message(client, body):
    assert client.api("examples", body, 400)["error"]


FIELDS = {
    "move": "tasks station place before",
    "lock": "tasks locked",
    "add-station": "after",
    "remove-station": "station",
    "change-station": "station name operators",
    "lock-station": "station locked",
    "add-task": "id name time amounts",
    "change-task": "id name time amounts",
    "delete-task": "id",
    "question": "question unit",
    "keep-scenario": "name",
    "load-scenario": "name",
    "delete-scenario": "name",
}


@pytest.mark.parametrize("edit", EDITS)
def test_no_wrong_field_upsets_the_board(client, edit):
    tab = client.open()
    sound = {"tasks": ["A"], "station": 2, "after": 1, "locked": True, "id": "A", "question": {}}
    sound |= dict.fromkeys(("name", "place", "before", "operators", "time", "amounts", "unit"))
    for wrong in (10**30, "", [[]], {"a": 1}):
        for key in FIELDS[edit].split():
            body = {**sound, key: wrong, "revision": tab.view["status"]["revision"]}
            path = f"/{client.token}/api/boards/{tab.id}/edits/{edit}"
            response = client.raw("POST", path, json.dumps(body))
            assert response.status in (200, 400), (key, wrong, response.data)
            if response.status == 200:
                tab.view = json.loads(response.data)
                tab.view["undo"] and tab.act("undo")
    assert tab.reload().stations == [["A", "B"], ["C", "E"], ["D"]]
