package flashline.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import flashline.core.json.Json;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** An OpenAPI document, read more strictly than a client would: no field may be undescribed. */
final class Contract {
  private final SchemaRegistry validator =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
  private final JsonNode document;

  /** One method on one path. */
  record Operation(String method, String path, JsonNode description) {
    @Override
    public String toString() {
      return method + " " + path;
    }
  }

  Contract(JsonNode document) {
    this.document = document;
  }

  List<Operation> operations() {
    List<Operation> operations = new ArrayList<>();
    for (var path : document.get("paths").properties()) {
      for (var method : path.getValue().properties()) {
        operations.add(
            new Operation(
                method.getKey().toUpperCase(Locale.ROOT), path.getKey(), method.getValue()));
      }
    }
    return operations;
  }

  Operation operationFor(String method, String address) {
    String path = URI.create(address).getRawPath();
    return operations().stream()
        .filter(
            each ->
                each.method().equals(method)
                    && path.matches(each.path().replaceAll("\\{\\w+}", "[^/]+")))
        .findFirst()
        .orElseThrow(() -> new AssertionError(method + " " + path + " is not described"));
  }

  List<String> queryParametersOf(Operation operation) {
    return operation
        .description()
        .path("parameters")
        .valueStream()
        .map(this::resolve)
        .filter(parameter -> parameter.get("in").asText().equals("query"))
        .map(parameter -> parameter.get("name").asText())
        .toList();
  }

  void checkRequest(Operation operation, @Nullable Object body) {
    JsonNode content = operation.description().at("/requestBody/content");
    if (body == null) {
      assertThat(content).as("the body of %s", operation).isEmpty();
    } else if (body instanceof byte[]) {
      check(operation, content, "application/octet-stream", "");
    } else {
      check(
          operation,
          content,
          "application/json",
          body instanceof String text ? text : Json.text(body));
    }
  }

  void checkAnswer(Operation operation, Answer answer) {
    String status = answer.status() >= 400 ? "default" : String.valueOf(answer.status());
    JsonNode response = operation.description().get("responses").get(status);
    assertThat(response).as("the response %s of %s", status, operation).isNotNull();
    JsonNode content = resolve(response).path("content");
    if (!content.isEmpty() || answer.bytes().length > 0) {
      check(
          operation, content, answer.header("Content-Type").replaceFirst(";.*", ""), answer.text());
    }
  }

  private void check(Operation operation, JsonNode content, String mediaType, String text) {
    assertThat(content.has(mediaType)).as("%s with %s", operation, mediaType).isTrue();
    if (mediaType.endsWith("json")) {
      ObjectNode schema = content.get(mediaType).get("schema").deepCopy();
      schema.set("$defs", document.at("/components/schemas").deepCopy());
      forbidUnknownFields(schema);
      String standalone = schema.toString().replace("#/components/schemas/", "#/$defs/");
      assertThat(validator.getSchema(standalone).validate(Json.parse(text, JsonNode.class)))
          .as("%s with %s", operation, text)
          .isEmpty();
    }
  }

  /** Closes each use of a named schema, except where another extends it. */
  private static void forbidUnknownFields(JsonNode node) {
    if (node instanceof ObjectNode object) {
      object
          .propertyStream()
          .filter(field -> !field.getKey().equals("allOf"))
          .forEach(field -> forbidUnknownFields(field.getValue()));
      if (object.has("$ref")) {
        object.put("unevaluatedProperties", false);
      }
    } else {
      node.forEach(Contract::forbidUnknownFields);
    }
  }

  private JsonNode resolve(JsonNode node) {
    return node.has("$ref") ? document.at(node.get("$ref").asText().substring(1)) : node;
  }
}
