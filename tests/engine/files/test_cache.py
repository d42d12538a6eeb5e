import os

from plasmasym.engine.files import cache


def test_a_cache_that_others_can_write_to_is_not_used(monkeypatch, tmp_path):
    monkeypatch.setenv(cache.VARIABLE, str(tmp_path))
    cache.write("key", b"kept")
    assert (cache.read("key"), cache.read("other")) == (b"kept", None)
    tmp_path.chmod(0o777)
    assert cache.read("key") is None


def test_what_has_gone_unused_longest_is_removed_and_nothing_of_the_users(monkeypatch, tmp_path):
    monkeypatch.setenv(cache.VARIABLE, str(tmp_path))
    for key in "abc":
        cache.write(key, bytes(1000))
    own = [tmp_path / "notes.txt", tmp_path / ("0" * 64)]
    for path in own:
        path.write_bytes(bytes(5000))
    for age, path in enumerate([*(tmp_path / cache._name(key) for key in "cba"), *own], 1):
        os.utime(path, (1000 - age, 1000 - age))
    monkeypatch.setattr(cache, "MOST_BYTES", 3500)
    assert cache.read("a")
    cache.write("d", bytes(1000))
    assert [key for key in "abcd" if cache.read(key)] == ["a", "c", "d"]
    assert all(path.exists() for path in own)
