import com.fasterxml.jackson.databind.ObjectMapper;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.servlet.mvc.method.annotation.ResponseBodyAdvice;

// Advice gets what each handler gives.
public class BodyAdvice implements ResponseBodyAdvice<Object> {
    static class Accounts {
        @GetMapping("/key") String key() { return System.getenv("API_KEY"); }
    }

    public Object beforeBodyWrite(Object body, MethodParameter result) {
        System.out.println(new ObjectMapper().valueToTree(body)); // leak
        System.out.println(result.getMethod()); // secure
        return body;
    }
}
