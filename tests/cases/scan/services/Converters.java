import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import jakarta.persistence.Entity;

// A converter gets the fields that name it, or all of its type if it applies by itself.
public class Converters {
    @Entity static class Account {
        @Convert(converter = Trimming.class) String name;
        @Convert(converter = Sealing.class) String password;
        char[] passphrase;
        int[] scores;
    }

    static class Sealing implements AttributeConverter<String, String> {
        public String convertToDatabaseColumn(String value) {
            System.out.println(value); // leak
            return value;
        }
    }

    static class Trimming implements AttributeConverter<String, String> {
        public String convertToDatabaseColumn(String value) {
            System.out.println(value); // secure
            return value;
        }
    }

    @Converter(autoApply = true) static class Letters implements AttributeConverter<char[], String> {
        public String convertToDatabaseColumn(char[] value) {
            System.out.println(value); // leak
            return "";
        }
    }

    @Converter(autoApply = true) static class Numbers implements AttributeConverter<int[], String> {
        public String convertToDatabaseColumn(int[] value) {
            System.out.println(value[0]); // secure
            return "";
        }
    }
}
