# `make formal` in the folder above runs `all`. `make -C formal model` builds only build/model.
PYTHON ?= ../.venv/bin/python
SOURCES := $(patsubst ./%,%,$(shell find . -name '*.v' -not -path './build/*'))

ifneq ($(shell for tool in coqc coqdep coqchk ocamlopt; do command -v $$tool >/dev/null || echo $$tool; done),)
$(error This needs Coq 8.16 and OCaml. On Debian 12: `apt-get install coq ocaml`. Elsewhere: `opam install coq.8.16.1`)
endif

.PHONY: all audit tie model
.DELETE_ON_ERROR:

all: audit tie

audit: $(SOURCES:.v=.vo)
	@./audit $(addprefix MBRT.,$(subst /,.,$(SOURCES:.v=)))

tie: build/model | $(SOURCES:.v=.vo)
	cd .. && $(abspath $(PYTHON)) -m pytest --quiet formal/tests

model: build/model

build/model: Extraction/Extract.vo Extraction/wire.ml Extraction/main.ml
	cp Extraction/*.ml build
	cd build && ocamlopt -o model model.mli model.ml wire.ml main.ml

%.vo: %.v
	coqc -q -noglob -Q . MBRT $<

build/depends: $(SOURCES)
	@mkdir -p build
	@coqdep -Q . MBRT $^ >$@

include build/depends
