# SPDX-License-Identifier: GPL-2.0-only
"""The kinds of drawings that panels show, each at 400x300."""

import math
import random

from PIL import Image, ImageDraw, ImageFont

SIZE = 400, 300
FINER = 4


def write(image, at, text, color, size=14, face="DejaVuSans"):
    ImageDraw.Draw(image).text(at, text, color, ImageFont.truetype(f"{face}.ttf", size))


def smooth(ground, paint):
    """Pillow's shapes have no anti-aliasing, so they are drawn larger and then reduced."""
    image = Image.new("RGB", [FINER * side for side in SIZE], ground)
    draw = ImageDraw.Draw(image)

    def shape(kind, points, **style):
        for length in {"width", "radius"} & style.keys():
            style[length] = round(style[length] * FINER)
        getattr(draw, kind)([FINER * value for value in points], **style)

    paint(shape)
    return image.reduce(FINER)


def dashboard():
    labels = [("#e8f5e9", "#1b5e20", "Washer done"), ("#ffebee", "#c62828", "Door open"),
              ("#1976d2", "white", "Dentist 14:30"), ("#ff9800", "#212121", "Parcel at 16:00"),
              ("#e53935", "white", "Frost tonight"), ("#fff59d", "black", "Bins out")]

    def paint(shape):
        shape("rectangle", (0, 0, 400, 44), fill="#03a9f4")
        for i, (ground, _, _) in enumerate(labels):
            shape("rounded_rectangle", (10, 56 + 40 * i, 170, 88 + 40 * i), radius=8, fill=ground)
        shape("rounded_rectangle", (182, 56, 390, 288), radius=8, fill="white", outline="#e0e0e0",
              width=1)
        for i, color in enumerate(["#1f77b4", "#ff7f0e", "#2ca02c", "#d62728", "#9467bd"]):
            shape("rectangle", (198 + 37 * i, 250 - 16 * i, 226 + 37 * i, 276), fill=color)

    image = smooth("#fafafa", paint)
    write(image, (12, 8), "Home, Thursday", "white", 24, "DejaVuSans-Bold")
    for i, (_, color, text) in enumerate(labels):
        write(image, (20, 63 + 40 * i), text, color)
    write(image, (196, 62), "21.5 °C", "#d32f2f", 34, "DejaVuSans-Bold")
    for i, (color, text) in enumerate([("#2e7d32", "Solar 3.2 kW"), ("#1565c0", "Rain from 18:00"),
                                       ("#757575", "Updated at 09:41")]):
        write(image, (198, 110 + 20 * i), text, color)
    return image


def calendar():
    image = Image.new("RGB", SIZE, "white")
    draw = ImageDraw.Draw(image)
    draw.rectangle((286, 30, 400, 300), "#eeeeee")
    draw.rectangle((0, 0, 400, 29), "#37474f")
    for day, name in enumerate("Mon Tue Wed Thu Fri Sat Sun".split()):
        write(image, (57 * day + 12, 7), name, "white", face="DejaVuSans-Bold")
        draw.line((57 * day, 30, 57 * day, 300), "#cccccc")
    for day in range(31):
        x, y = (day + 1) % 7 * 57, 30 + (day + 1) // 7 * 54
        draw.line((0, y, 400, y), "#cccccc")
        write(image, (x + 5, y + 3), str(day + 1), "#d50000" if x > 280 else "#333333")
        if day % 3 == 0:
            draw.rectangle((x + 2, y + 26, x + 55, y + 44),
                           ["#0b8043", "#f6bf26", "#3f51b5", "#e67c73"][day % 4])
            write(image, (x + 5, y + 28), "Lunch", "black" if day % 2 else "white", 12)
    return image


def chart():
    def paint(shape):
        for line in range(7):
            shape("rectangle", (40, 20 + 42 * line, 390, 20.75 + 42 * line), fill="#dddddd")
        for i, color in enumerate(["#1f77b4", "#ff7f0e", "#2ca02c", "#d62728", "#333333"]):
            shape("line", [value for x in range(40, 390, 2) for value in
                           (x, 55 + 45 * i + 28 * math.sin(x / 30 + i))], fill=color, width=2)

    image = smooth("white", paint)
    for line in range(7):
        write(image, (8, 13 + 42 * line), str(60 - 10 * line), "#555555", 12)
    return image


def comic():
    def paint(shape):
        inked = {"outline": "#181818", "width": 2.5}
        shape("ellipse", (-150, 210, 550, 500), fill="#7cb342", **inked)
        shape("ellipse", (310, 15, 380, 85), fill="#ffd54f", **inked)
        shape("rounded_rectangle", (70, 170, 160, 280), radius=20, fill="#ef6c00", **inked)
        shape("ellipse", (70, 95, 160, 185), fill="#f1c27d", **inked)
        for x in 95, 125:
            shape("ellipse", (x, 125, x + 9, 137), fill="#181818")
        shape("arc", (92, 130, 138, 168), start=20, end=160, fill="#181818", width=2)
        shape("ellipse", (160, 60, 320, 140), fill="white", **inked)

    image = smooth("#87ceeb", paint)
    write(image, (190, 82), "No halo\nin my sky!", "black", 16, "DejaVuSans-Bold")
    return image


def street_map():
    def paint(shape):
        chance = random.Random(1)
        shape("polygon", (0, 200, 150, 230, 260, 300, 0, 300), fill="#aad3df")
        shape("polygon", (230, 20, 380, 40, 360, 150, 250, 130), fill="#c8facc")
        for _ in range(40):
            x, y = chance.randrange(220), chance.randrange(180)
            shape("rectangle", (x, y, x + 14, y + 10), fill="#d9d0c9")
        for points, color in [((0, 100, 400, 190), "white"), ((120, 0, 210, 300), "#fcd6a4"),
                              ((400, 230, 180, 200, 0, 20), "#e892a2")]:
            shape("line", points, fill="#999999", width=10)
            shape("line", points, fill=color, width=8)

    image = smooth("#f2efe9", paint)
    for at, text, color in [((265, 70), "City Park", "#0c8416"), ((30, 250), "Harbor", "#4d80b3"),
                            ((270, 250), "Old Town", "#222222")]:
        write(image, at, text, color)
    return image


def terminal():
    image = Image.new("RGB", SIZE, "#242424")
    for i, color in enumerate("dcdccc f62b5a 47b413 e3c401 24acd4 f2affd 13c299 888888".split()):
        for j, face in enumerate(["DejaVuSansMono", "DejaVuSansMono-Bold"]):
            write(image, (4, 4 + 36 * i + 17 * j), f"drwxr-xr-x 2 root 4096 Dec 24 @{color} $ make",
                  f"#{color}", face=face)
    return image


SCENES = dashboard, calendar, chart, comic, street_map, terminal
