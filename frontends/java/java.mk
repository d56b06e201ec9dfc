# The reasoner for the OWL API, which is also the plug-in for Protégé. The Makefile includes this.

MAVEN = MAVEN_OPTS="-XX:TieredStopAtLevel=1 $$MAVEN_OPTS" mvn --batch-mode --quiet
JAVA_BUILD = $(MAVEN) --file frontends/java -Ddlc.build=$(abspath $(BUILD))

.PHONY: java test-java lint-java
java: $(BUILD)/dlc-owlapi.jar

$(BUILD)/dlc-owlapi.jar: frontends/java/pom.xml $(call find,frontends/java/src,*.*)
	@.ci/packages java
	$(JAVA_BUILD) package

# The libraries that the tests run the jar with, in a folder for each profile of tests/java/pom.xml.
$(BUILD)/java/%.libraries: tests/java/pom.xml
	@rm -rf $(BUILD)/java/$*
	$(MAVEN) --file $< -P$* dependency:copy-dependencies -DoutputDirectory=$(abspath $(BUILD))/java/$*
	@touch $@

JAVA_TESTS ?= tests/java/owlapi.sh tests/java/protege.sh

test-java: java $(foreach profile,owlapi4 owlapi5 protege,$(BUILD)/java/$(profile).libraries)
	@.ci/packages build test desktop
	@$(SUBMAKE) run-tests TESTS='$(JAVA_TESTS)'

lint-java:
	@.ci/packages java
	$(JAVA_BUILD) checkstyle:check
