"""The declarations of dlc.h, for ctypes, which releases the GIL during each call."""

import ctypes
import functools
import os
from ctypes import POINTER, Structure, c_bool, c_char_p, c_double, c_int, c_size_t, c_uint, c_void_p
from pathlib import Path
from typing import Any


class Message(Structure):
    _fields_ = (
        ("status", c_int),
        ("text", c_char_p),
        ("file", c_char_p),
        ("line", c_uint),
        ("column", c_uint),
        ("quote", c_char_p),
        ("quote_column", c_uint),
    )


class Document(Structure):
    _fields_ = (("name", c_char_p), ("bytes", c_char_p), ("length", c_size_t))


Resolve = ctypes.CFUNCTYPE(c_bool, c_void_p, c_char_p, POINTER(Document))


class Options(Structure):
    _fields_ = (
        ("memory", c_size_t),
        ("jobs", c_uint),
        ("seed", c_uint),
        ("no_simplify", c_bool),
        ("certify", c_bool),
        ("skip_unsupported", c_bool),
        ("no_files", c_bool),
        ("catalog", c_char_p),
        ("user", c_void_p),
        ("resolve", Resolve),
        ("warn", c_void_p),
        ("progress", c_void_p),
        ("trace", c_void_p),
    )


class Outcome(Structure):
    _fields_ = (
        ("passed", c_bool),
        ("incomplete", c_bool),
        ("title", c_char_p),
        ("file", c_char_p),
        ("line", c_uint),
        ("answer", c_char_p),
        ("expected", c_char_p),
    )


# The result, and then the parameters after the session.
_SESSION_FUNCTIONS: dict[str, tuple[Any, ...]] = {
    "dlc_free": (None,),
    "dlc_error": (POINTER(Message),),
    "dlc_set_option": (c_int, c_char_p, c_char_p),
    "dlc_set_deadline": (None, c_double),
    "dlc_cancel": (None,),
    "dlc_resume": (None,),
    "dlc_load_file": (c_int, c_char_p),
    "dlc_load": (c_int, c_char_p, c_char_p, c_size_t),
    "dlc_select": (c_int, c_size_t),
    "dlc_change_json": (c_int, c_char_p),
    "dlc_add_table": (c_int, c_char_p, c_char_p, c_char_p, c_size_t),
    "dlc_push": (c_int,),
    "dlc_pop": (c_int,),
    "dlc_ask_json": (c_int, c_char_p),
    "dlc_reply": (c_char_p, c_char_p),
    "dlc_has_model": (c_bool,),
    "dlc_model": (c_char_p, c_char_p),
    "dlc_check_count": (c_size_t,),
    "dlc_check": (c_int, c_size_t, POINTER(Outcome)),
    "dlc_compile_json": (c_char_p, c_char_p),
    "dlc_convert": (c_char_p, c_char_p),
    "dlc_verify": (c_int, c_char_p, c_char_p, c_size_t),
}


def _path() -> str:
    """$DLC_LIBRARY, or the package's own copy, or else the system's."""
    own = Path(__file__).with_name("libdlc.so")
    return os.environ.get("DLC_LIBRARY") or (str(own) if own.exists() else "libdlc.so.0")


@functools.cache
def library() -> ctypes.CDLL:
    loaded = ctypes.CDLL(_path())
    loaded.dlc_new.restype = c_void_p
    loaded.dlc_new.argtypes = (POINTER(Options),)
    for name, (result, *parameters) in _SESSION_FUNCTIONS.items():
        function = getattr(loaded, name)
        function.restype = result
        function.argtypes = (c_void_p, *parameters)
    return loaded
