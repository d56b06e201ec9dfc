# One individual caps a class of unnamed elements. The size of the cap costs nothing.
roles: [books Range Place, cleans Range Place, sees Range Place, shows Range Place, employs Range Guide]
tbox: [Seat SubClassOf in value hall, Red or Wide or Standing SubClassOf Place]
abox: [hall Type inverse in max 50000]
queries:
  - name: the same seats can be both booked and cleaned
    satisfiable: books min 30000 Seat and cleans min 30000 Seat
    expect: true
  - name: red and other seats add up
    satisfiable: books min 30000 (Seat and Red) and cleans min 20001 (Seat and not Red)
    expect: false
  - satisfiable: books min 30000 (Seat and Red) and cleans min 20000 (Seat and not Red) and sees min 40000 (Seat and Wide)
    expect: true
  - name: thirty guides can show the same seats
    satisfiable: employs min 30 (shows min 40000 Seat)
    expect: true
  - name: but not if a seat has one guide
    satisfiable: employs min 30 (shows min 2000 (Seat and inverse shows max 1))
    expect: false
  - satisfiable: employs min 25 (shows min 2000 (Seat and inverse shows max 1))
    expect: true
  - name: who does not fit has to stand
    entails: books min 60000 and books only (Seat or Standing) SubClassOf books min 10000 Standing
    expect: true
  - satisfiable: books min 60000 and books only (Seat or Standing) and books max 10000 Standing
    expect: true
  - name: a seat can see all seats, but no more
    satisfiable: Seat and sees min 50000 Seat
    expect: true
  - satisfiable: Seat and sees min 50001 Seat
    expect: false
---
# Two schools book a full hall, and no seat is booked twice.
roles: [books InverseFunctional]
tbox: [Seat SubClassOf in value hall]
abox:
  - hall Type inverse in max 50000
  - north Type books min 30000 Seat
  - north DifferentFrom south
queries:
  - {entails: south Type books max 20000 Seat, expect: true}
  - {entails: south Type books max 19999 Seat, expect: false}
---
# The hall's own seats serve those who ask for them, and each seat has neighbours.
roles: [books Range Seat]
tbox: [Seat SubClassOf in value hall and beside min 2 Seat]
abox: [hall Type inverse in exactly 50000 and inverse in only Seat]
queries:
  - {satisfiable: books min 50000 Seat, expect: true}
  - {satisfiable: books min 50001 Seat, expect: false}
---
# Rows of seats fill the hall exactly.
roles: [row Functional, in Functional, of Functional]
tbox:
  - Row EquivalentTo of value hall
  - Row EquivalentTo inverse row exactly 300
  - Seat EquivalentTo row some Row
  - Seat EquivalentTo in value hall
abox: [hall Type inverse of exactly 200 and inverse in exactly 60000]
queries:
  - {consistent: , expect: true}
  - {entails: hall Type inverse in min 60001, expect: false}
